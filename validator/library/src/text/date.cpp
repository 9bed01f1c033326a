#include "text/date.hpp"

#include <algorithm>
#include <chrono>
#include <initializer_list>

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

/// Each step takes what it matches off the text.
class Matcher {
 public:
  explicit Matcher(std::string_view text) : rest_(text) {}

  /// In either case. Takes nothing if it fails.
  bool word(std::string_view word) {
    const bool matches = std::ranges::equal(rest_.substr(0, word.size()), word, {}, to_lower);
    rest_.remove_prefix(matches ? word.size() : 0);
    return matches;
  }

  /// The position of the first word that matches, from 1, or else 0.
  unsigned choice(std::initializer_list<std::string_view> words) {
    const auto found = std::ranges::find_if(words, [this](auto one) { return word(one); });
    return found == words.end() ? 0 : static_cast<unsigned>(found - words.begin()) + 1;
  }

  bool any(std::initializer_list<std::string_view> words) { return choice(words) != 0; }

  /// One or more of the characters.
  bool run(std::string_view characters) {
    const std::size_t size = std::min(rest_.find_first_not_of(characters), rest_.size());
    rest_.remove_prefix(size);
    return size > 0;
  }

  bool spaces() { return run(" \t"); }

  bool number(unsigned& value, unsigned fewest_digits, unsigned most_digits) {
    unsigned digits = 0;
    for (value = 0; digits < most_digits && !rest_.empty() && is_digit(rest_[0]); ++digits) {
      value = 10 * value + static_cast<unsigned>(rest_[0] - '0');
      rest_.remove_prefix(1);
    }
    return digits >= fewest_digits;
  }

  bool two_digits_up_to(unsigned most) {
    unsigned value = 0;
    return number(value, 2, 2) && value <= most;
  }

  bool hours_and_minutes() { return two_digits_up_to(23) && word(":") && two_digits_up_to(59); }
  /// 60 is a leap second.
  bool seconds() { return two_digits_up_to(60); }

  bool letter() {
    const bool matches = !rest_.empty() && is_letter(rest_[0]);
    rest_.remove_prefix(matches ? 1 : 0);
    return matches;
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

bool is_rfc3339(Matcher text) {
  unsigned year = 0;
  unsigned month = 0;
  unsigned day = 0;
  const bool date = text.number(year, 4, 4) && text.word("-") && text.number(month, 2, 2) &&
                    text.word("-") && text.number(day, 2, 2) && is_real_date(year, month, day);
  const bool time = date && text.any({"t", " "}) && text.hours_and_minutes() && text.word(":") &&
                    text.seconds() && (!text.word(".") || text.run("0123456789"));
  return time && (text.any({"+", "-"}) ? text.hours_and_minutes() : text.word("z")) &&
         text.rest().empty();
}

bool take_rfc1123_date(Matcher& text) {
  if (text.any({"mon", "tue", "wed", "thu", "fri", "sat", "sun"})) {
    text.spaces();
    if (!text.word(",")) {
      return false;
    }
    text.spaces();
  }
  unsigned day = 0;
  if (!text.number(day, 1, 2) || !text.spaces()) {
    return false;
  }
  const unsigned month = text.choice(
      {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"});
  unsigned year = 0;
  return text.spaces() && text.number(year, 2, 4) && is_real_date(year, month, day);
}

bool take_rfc1123_zone(Matcher& text) {
  if (text.any({"+", "-"})) {
    return text.two_digits_up_to(99) && text.two_digits_up_to(59);
  }
  // A single letter is a military zone.
  return text.any({"ut", "gmt", "est", "edt", "cst", "cdt", "mst", "mdt", "pst", "pdt"}) ||
         text.letter();
}

bool is_rfc1123(Matcher text) {
  if (!take_rfc1123_date(text) || !text.spaces() || !text.hours_and_minutes() ||
      (text.word(":") && !text.seconds()) || !text.spaces() || !take_rfc1123_zone(text)) {
    return false;
  }
  // Mail programs add a comment, such as "(UTC)".
  text.spaces();
  return text.rest().empty() || (text.rest().starts_with('(') && text.rest().ends_with(')'));
}

}  // namespace

bool is_real_date(unsigned year, unsigned month, unsigned day) {
  // The calendar repeats every 400 years, and std::chrono::year cannot hold all of tIME's.
  const std::chrono::year like_year(static_cast<int>(year % 400));
  return (like_year / std::chrono::month(month) / std::chrono::day(day)).ok();
}

bool is_standard_date(std::string_view text) {
  return is_rfc3339(Matcher(text)) || is_rfc1123(Matcher(text));
}

}  // namespace pngvet
