#include "edit/fixed_code_writer.hpp"

#include <bit>

namespace pngvet {

void FixedCodeWriter::put_bits(unsigned value, unsigned count) {
  bits_ |= static_cast<std::uint32_t>(low_bits(value, count)) << count_;
  for (count_ += count; count_ >= 8; count_ -= 8) {
    bytes_.push_back(static_cast<std::uint8_t>(bits_));
    bits_ >>= 8;
  }
}

void FixedCodeWriter::put_code(HuffmanCode code) {
  unsigned reversed = 0;
  for (unsigned bit = 0; bit < code.length; ++bit) {
    reversed = reversed << 1 | (code.value >> bit & 1U);
  }
  put_bits(reversed, code.length);
}

void FixedCodeWriter::put_symbol(unsigned symbol) {
  if (symbol < 144) {
    put_code({0x30 + symbol, 8});
  } else if (symbol < kEndOfBlock) {
    put_code({0x190 + symbol - 144, 9});
  } else if (symbol < 280) {
    put_code({symbol - kEndOfBlock, 7});
  } else {
    put_code({0xC0 + symbol - 280, 8});
  }
}

// Past the first few, each four length symbols and each two distance symbols have one more extra
// bit.
void FixedCodeWriter::put_match(Match match) {
  const unsigned length = match.length - CodeEntry::kShortestMatch;
  const unsigned length_bits = length < 8 ? 0 : static_cast<unsigned>(std::bit_width(length)) - 3;
  if (match.length == kMaxMatchLength) {
    put_symbol(kLastRangedLength + 1);
  } else {
    put_symbol(kEndOfBlock + 1 + 4 * length_bits + (length >> length_bits));
    put_bits(length, length_bits);
  }
  const unsigned distance = match.distance - 1;
  const unsigned distance_bits =
      distance < 4 ? 0 : static_cast<unsigned>(std::bit_width(distance)) - 2;
  put_code({2 * distance_bits + (distance >> distance_bits), 5});
  put_bits(distance, distance_bits);
}

Buffer FixedCodeWriter::finish() {
  put_bits(0, (8 - count_) % 8);
  return std::move(bytes_);
}

}  // namespace pngvet
