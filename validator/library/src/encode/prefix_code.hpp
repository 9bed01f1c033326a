#pragma once

#include <array>

#include "encode/bit_writer.hpp"
#include "inflate/alphabets.hpp"

namespace pngvet {

/// The Huffman codes of one of deflate's alphabets (RFC 1951, 3.2.2), ready to be written.
struct PrefixCode {
  static constexpr std::size_t kMostSymbols = kLiteralAlphabet.size();

  /// A complete code of at most `longest` bits, which makes symbols of these counts short.
  static PrefixCode for_counts(std::span<const std::uint32_t> counts, unsigned longest);
  static const PrefixCode& fixed_literals();
  static const PrefixCode& fixed_distances();

  void add(BitWriter& writer, std::size_t symbol) const {
    writer.add(bits.data()[symbol], lengths.data()[symbol]);
  }
  /// The bits that symbols of these counts take.
  [[nodiscard]] std::uint64_t cost_of(std::span<const std::uint32_t> counts) const;

  std::array<std::uint8_t, kMostSymbols> lengths{};
  std::array<std::uint16_t, kMostSymbols> bits{};
};

/// A code is packed from its highest bit, and all else from the lowest.
unsigned reversed_code(unsigned code, unsigned length);

/// A length or a distance as deflate spells it (RFC 1951, 3.2.5).
struct RangedSymbol {
  unsigned symbol;
  unsigned extra;
  unsigned extra_bits;

  void add(BitWriter& writer, const PrefixCode& code) const {
    code.add(writer, symbol);
    writer.add(extra, extra_bits);
  }
};

// Past the first few, each four length symbols and each two distance symbols have one more extra
// bit.

inline RangedSymbol symbol_of_length(unsigned length) {
  const unsigned rest = length - CodeEntry::kShortestMatch;
  const unsigned bits = static_cast<unsigned>(std::bit_width(rest | 4U)) - 3;
  return length == kMaxMatchLength ? RangedSymbol{kLastRangedLength + 1, 0, 0}
                                   : RangedSymbol{kEndOfBlock + 1 + 4 * bits + (rest >> bits),
                                                  rest & ((1U << bits) - 1), bits};
}

inline RangedSymbol symbol_of_distance(unsigned distance) {
  const unsigned rest = distance - 1;
  const unsigned bits = static_cast<unsigned>(std::bit_width(rest | 2U)) - 2;
  return {2 * bits + (rest >> bits), rest & ((1U << bits) - 1), bits};
}

}  // namespace pngvet
