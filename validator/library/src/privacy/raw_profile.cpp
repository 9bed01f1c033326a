#include "privacy/raw_profile.hpp"

#include "bytes/ascii.hpp"

namespace pngvet {

Bytes RawProfile::decode(Bytes& input) {
  std::size_t size = 0;
  for (const char c : as_text(take(input, bytes_.size()))) {
    const char lower = to_lower(c);
    if (stage_ < Stage::high_digit) {
      read_heading(c);
    } else if (is_digit(c) || (lower >= 'a' && lower <= 'f')) {
      const auto digit = static_cast<unsigned>(is_digit(c) ? c - '0' : lower - 'a' + 10);
      if (stage_ == Stage::low_digit) {
        bytes_[size++] = static_cast<std::uint8_t>(high_digit_ << 4 | digit);
      }
      high_digit_ = digit;
      stage_ = stage_ == Stage::low_digit ? Stage::high_digit : Stage::low_digit;
    }
  }
  return {bytes_.data(), size};
}

// Readers take the first byte for a line feed without looking, so the name may be empty.
void RawProfile::read_heading(char c) {
  if (stage_ == Stage::before_name) {
    stage_ = Stage::name;
  } else if (stage_ == Stage::name && c == '\n') {
    stage_ = Stage::before_length;
  } else if (stage_ == Stage::before_length && is_digit(c)) {
    stage_ = Stage::length;
  } else if (stage_ == Stage::length && !is_digit(c)) {
    stage_ = Stage::high_digit;
  }
}

}  // namespace pngvet
