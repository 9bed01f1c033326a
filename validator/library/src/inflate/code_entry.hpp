#pragma once

#include <cstdint>

#include "inflate/bit_reader.hpp"

namespace pngvet {

/// All that a lookup in a Huffman table yields, packed so that the fast loop needs one load. An
/// entry can stand for two codes: a literal, and the literal or length that follows it.
///
///   bits 0-5    input bits to drop: the codes and any extra bits
///   bits 6-7    number of literals
///   bits 8-11   length of the codes; for a link, the subtable's index bits
///   bit  12     nothing but literals
///   bit  14     link to a subtable
///   bit  15     special: a symbol that only the careful loop handles
///   bits 16-31  a base distance, a symbol or the subtable's start; or else two bytes: the first
///               literal, then the second or a base length less 3
struct CodeEntry {
  static constexpr unsigned kLiteralCountShift = 6;
  static constexpr unsigned kCodeLengthShift = 8;
  static constexpr unsigned kValueShift = 16;
  static constexpr unsigned kSecondShift = 24;
  static constexpr std::uint32_t kOneLiteral = 1U << kLiteralCountShift;
  static constexpr std::uint32_t kOnlyLiterals = 1U << 12;
  static constexpr std::uint32_t kLink = 1U << 14;
  static constexpr std::uint32_t kSpecial = 1U << 15;
  static constexpr unsigned kShortestMatch = 3;

  std::uint32_t word;

  static constexpr CodeEntry literal(unsigned byte) {
    return {byte << kValueShift | kOnlyLiterals | kOneLiteral};
  }
  static constexpr CodeEntry length(unsigned base, unsigned extra_bits) {
    return {(base - kShortestMatch) << kSecondShift | extra_bits};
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
  /// This literal or length, with room made for a literal before it. Adding that literal's entry,
  /// less its kOnlyLiterals, joins the two.
  [[nodiscard]] CodeEntry as_second() const {
    return {is_literal() ? (word & 0xFFFFU) | value() << kSecondShift : word};
  }

  [[nodiscard]] bool is_literal() const { return (word & kOnlyLiterals) != 0; }
  [[nodiscard]] bool is_link() const { return (word & kLink) != 0; }
  [[nodiscard]] bool is_special() const { return (word & kSpecial) != 0; }
  [[nodiscard]] bool is_link_or_special() const { return (word & (kLink | kSpecial)) != 0; }
  [[nodiscard]] unsigned bits() const { return word & 63U; }
  /// Not for a literal. Bits 12 and 13 are clear there, so the processor's own masking
  /// of a shift count is enough.
  [[nodiscard]] unsigned code_length() const { return word >> kCodeLengthShift & 63U; }
  [[nodiscard]] unsigned literal_count() const { return (word & 0xFFU) >> kLiteralCountShift; }
  [[nodiscard]] unsigned value() const { return word >> kValueShift; }
  [[nodiscard]] std::uint8_t first_literal() const { return static_cast<std::uint8_t>(value()); }
  [[nodiscard]] unsigned base_length() const { return (word >> kSecondShift) + kShortestMatch; }

  /// The extra bits behind the codes that start `input`.
  [[nodiscard]] unsigned extra(std::uint64_t input) const {
    return static_cast<unsigned>(low_bits(input, bits()) >> code_length());
  }
};

}  // namespace pngvet
