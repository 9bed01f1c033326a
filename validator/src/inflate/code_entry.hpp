#pragma once

#include <cstdint>

#include "inflate/bit_reader.hpp"

namespace pngvet {

/// All that a lookup in a Huffman table yields, packed so that the fast loop needs one load.
///
///   bits 0-7    input bits to drop: the code and its extra bits, or two codes
///   bits 8-11   length of the (first) code; for a link, the subtable's index bits
///   bits 12-13  number of literals, which is 0 for any other entry
///   bit  14     link to a subtable
///   bit  15     special: a symbol that only the careful loop handles
///   bits 16-31  the literals, a base length or distance, a symbol, or the subtable's start
struct CodeEntry {
  static constexpr unsigned kCodeLengthShift = 8;
  static constexpr unsigned kLiteralCountShift = 12;
  static constexpr unsigned kValueShift = 16;
  static constexpr std::uint32_t kLiteralCount = 3U << kLiteralCountShift;
  static constexpr std::uint32_t kLink = 1U << 14;
  static constexpr std::uint32_t kSpecial = 1U << 15;

  std::uint32_t word;

  static constexpr CodeEntry literal(unsigned byte) {
    return {byte << kValueShift | 1U << kLiteralCountShift};
  }
  static constexpr CodeEntry ranged(unsigned base, unsigned extra_bits) {
    return {base << kValueShift | extra_bits};
  }
  static constexpr CodeEntry special(unsigned symbol, unsigned extra_bits = 0) {
    return {symbol << kValueShift | kSpecial | extra_bits};
  }
  static constexpr CodeEntry link(unsigned start, unsigned index_bits) {
    return {start << kValueShift | kLink | index_bits << kCodeLengthShift};
  }

  [[nodiscard]] constexpr CodeEntry with_code(unsigned length) const {
    return {word + (length << kCodeLengthShift | length)};
  }
  /// Appends a second literal to an entry for one.
  [[nodiscard]] constexpr CodeEntry then_literal(unsigned byte, unsigned length) const {
    return {word + (byte << (kValueShift + 8) | 1U << kLiteralCountShift | length)};
  }

  [[nodiscard]] bool is_literal() const { return (word & kLiteralCount) != 0; }
  [[nodiscard]] bool is_link() const { return (word & kLink) != 0; }
  [[nodiscard]] bool is_special() const { return (word & kSpecial) != 0; }
  [[nodiscard]] bool is_link_or_special() const { return (word & (kLink | kSpecial)) != 0; }
  [[nodiscard]] unsigned bits() const { return word & 0xFFU; }
  [[nodiscard]] unsigned code_length() const { return word >> kCodeLengthShift & 0xFU; }
  [[nodiscard]] unsigned literal_count() const { return word >> kLiteralCountShift & 3U; }
  [[nodiscard]] unsigned value() const { return word >> kValueShift; }

  /// The extra bits behind the code that starts `input`.
  [[nodiscard]] unsigned extra(std::uint64_t input) const {
    return static_cast<unsigned>(low_bits(input, bits()) >> code_length());
  }
};

}  // namespace pngvet
