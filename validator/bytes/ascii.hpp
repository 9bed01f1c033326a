#pragma once

// Character classes that, unlike those of <cctype>, do not depend on the locale.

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

}  // namespace pngvet
