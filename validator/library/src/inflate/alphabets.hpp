#pragma once

// What each symbol of deflate's three alphabets stands for (RFC 1951, 3.2.5 and 3.2.7).

#include <array>

#include "inflate/code_entry.hpp"

namespace pngvet {

inline constexpr unsigned kMaxCodeLength = 15;
inline constexpr unsigned kMaxMatchLength = 258;
inline constexpr unsigned kMaxWindow = 32768;

inline constexpr unsigned kEndOfBlock = 256;
/// Its range is 227 to 257, but its five extra bits can also spell 258.
inline constexpr unsigned kLastRangedLength = 284;
inline constexpr unsigned kLastRangedLengthBase = 227;
inline constexpr unsigned kLiteralSymbols = 286;
inline constexpr unsigned kDistanceSymbols = 30;
/// Stands for bits that an incomplete but legal code leaves without a symbol.
inline constexpr unsigned kUnassigned = 0xFFFF;

inline constexpr auto kLiteralAlphabet = [] {
  std::array<CodeEntry, 288> entries{};
  unsigned base = 3;
  for (unsigned symbol = 0; symbol < entries.size(); ++symbol) {
    if (symbol < kEndOfBlock) {
      entries[symbol] = CodeEntry::literal(symbol);
    } else if (symbol == kEndOfBlock || symbol >= kLiteralSymbols) {
      entries[symbol] = CodeEntry::special(symbol);
    } else {
      const unsigned extra_bits = symbol < 265 ? 0 : (symbol - 261) / 4;
      entries[symbol] = CodeEntry::length(base, extra_bits);
      base += 1U << extra_bits;
    }
  }
  entries[kLastRangedLength] = CodeEntry::special(kLastRangedLength, 5);
  entries[kLastRangedLength + 1] = CodeEntry::length(kMaxMatchLength, 0);
  return entries;
}();

inline constexpr auto kDistanceAlphabet = [] {
  std::array<CodeEntry, 32> entries{};
  unsigned base = 1;
  for (unsigned symbol = 0; symbol < entries.size(); ++symbol) {
    const unsigned extra_bits = symbol < 4 ? 0 : symbol / 2 - 1;
    entries[symbol] = symbol < kDistanceSymbols ? CodeEntry::ranged(base, extra_bits)
                                                : CodeEntry::special(symbol);
    base += 1U << extra_bits;
  }
  return entries;
}();

inline constexpr unsigned kRepeatPrevious = 16;
inline constexpr unsigned kLongZeroRun = 18;

/// Here the value is the symbol, since the three repeats mean more than a number.
inline constexpr auto kCodeLengthAlphabet = [] {
  std::array<CodeEntry, 19> entries{};
  for (unsigned symbol = 0; symbol < entries.size(); ++symbol) {
    const unsigned repeat_bits = symbol == kLongZeroRun ? 7 : symbol - 14;
    entries[symbol] = CodeEntry::ranged(symbol, symbol < kRepeatPrevious ? 0 : repeat_bits);
  }
  return entries;
}();

}  // namespace pngvet
