#pragma once

// Character classes that, unlike those of <cctype>, do not depend on the locale.

#include <algorithm>
#include <optional>
#include <string_view>

namespace pngvet {

constexpr bool is_digit(int c) {
  return c >= '0' && c <= '9';
}

constexpr bool is_lower(int c) {
  return c >= 'a' && c <= 'z';
}

constexpr bool is_upper(int c) {
  return c >= 'A' && c <= 'Z';
}

constexpr bool is_letter(int c) {
  return is_lower(c) || is_upper(c);
}

constexpr bool is_space(int c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

constexpr bool is_printable(int c) {
  return c >= ' ' && c <= '~';
}

constexpr char to_lower(char c) {
  return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
}

/// `lower` is in lower case.
constexpr bool starts_in_any_case(std::string_view text, std::string_view lower) {
  return text.size() >= lower.size() && std::equal(lower.begin(), lower.end(), text.begin(),
                                                   [](char a, char b) { return a == to_lower(b); });
}

constexpr bool equals_in_any_case(std::string_view text, std::string_view lower) {
  return text.size() == lower.size() && starts_in_any_case(text, lower);
}

/// Splits off the characters at the front that satisfy the predicate.
template <class Predicate>
constexpr std::string_view take_while(std::string_view& text, Predicate predicate) {
  std::size_t count = 0;
  while (count < text.size() && predicate(text[count])) {
    ++count;
  }
  const std::string_view front = text.substr(0, count);
  text.remove_prefix(count);
  return front;
}

/// Takes up to `most` digits off the front. Empty if there are fewer than `least`.
constexpr std::optional<unsigned> take_number(std::string_view& text, unsigned base, unsigned least,
                                              unsigned most) {
  unsigned number = 0;
  unsigned count = 0;
  for (; count < most && count < text.size(); ++count) {
    const char c = to_lower(text[count]);
    const auto digit = static_cast<unsigned>(is_digit(c)   ? c - '0'
                                             : is_lower(c) ? c - 'a' + 10
                                                           : -1);
    if (digit >= base) {
      break;
    }
    number = number * base + digit;
  }
  text.remove_prefix(count < least ? 0 : count);
  return count < least ? std::nullopt : std::optional(number);
}

/// Takes `prefix` off the front, if it is there.
inline bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool is_there = text.starts_with(prefix);
  text.remove_prefix(is_there ? prefix.size() : 0);
  return is_there;
}

/// Splits off all before `end`, and drops `end`. Without one, it splits off the whole text.
inline std::string_view take_until(std::string_view& text, std::string_view end) {
  const std::string_view front = text.substr(0, text.find(end));
  text.remove_prefix(std::min(front.size() + end.size(), text.size()));
  return front;
}

}  // namespace pngvet
