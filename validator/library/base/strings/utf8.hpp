#pragma once

#include <cstdint>

namespace pngvet {

/// Decodes RFC 3629 a byte at a time: no overlong forms, no surrogates, nothing past U+10FFFF.
class Utf8Decoder {
 public:
  enum class Result : std::uint8_t { character, partial, invalid };

  Result push(std::uint8_t byte) {
    if (missing_ == 0) {
      return start(byte);
    }
    if (byte < low_ || byte > high_) {
      missing_ = 0;
      return Result::invalid;
    }
    low_ = 0x80;
    high_ = 0xBF;
    code_point_ = code_point_ << 6 | (byte & 0x3FU);
    --missing_;
    return missing_ == 0 ? Result::character : Result::partial;
  }

  [[nodiscard]] char32_t code_point() const { return code_point_; }
  [[nodiscard]] bool between_characters() const { return missing_ == 0; }

 private:
  Result start(std::uint8_t byte) {
    code_point_ = byte;
    if (byte < 0x80) {
      return Result::character;
    }
    if (byte < 0xC2 || byte > 0xF4) {
      return Result::invalid;
    }
    missing_ = byte < 0xE0 ? 1 : byte < 0xF0 ? 2 : 3;
    code_point_ = byte & (0x3FU >> missing_);
    low_ = byte == 0xE0 ? 0xA0 : byte == 0xF0 ? 0x90 : 0x80;
    high_ = byte == 0xED ? 0x9F : byte == 0xF4 ? 0x8F : 0xBF;
    return Result::partial;
  }

  char32_t code_point_ = 0;
  std::uint8_t missing_ = 0;
  std::uint8_t low_ = 0x80;  // The range of the next continuation byte.
  std::uint8_t high_ = 0xBF;
};

}  // namespace pngvet
