#pragma once

#include <array>

#include "bytes/bytes.hpp"

namespace pngvet {

/// Decodes the text of a "Raw profile type" key: a line with a name, a length, and hexadecimal
/// digits.
class RawProfile {
 public:
  /// Takes some text off `input`, and returns its bytes. They last until the next call.
  Bytes decode(Bytes& input);

 private:
  enum class Stage : std::uint8_t {
    before_name,
    name,
    before_length,
    length,
    high_digit,
    low_digit
  };

  void read_heading(char c);

  Stage stage_ = Stage::before_name;
  unsigned high_digit_ = 0;
  std::array<std::uint8_t, 512> bytes_;
};

}  // namespace pngvet
