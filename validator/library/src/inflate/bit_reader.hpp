#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "bytes/bytes.hpp"

namespace pngvet {

constexpr std::uint64_t low_bits(std::uint64_t value, unsigned count) {
  return value & ((std::uint64_t{1} << count) - 1);
}

/// Deflate's bits, least significant first, from input that arrives in pieces.
///
/// Above its `count` bits, `bits` holds zeros or a copy of the input that follows. Either way a
/// refill can OR that input in.
struct BitReader {
  static constexpr unsigned kRefillBits = 56;
  static constexpr std::ptrdiff_t kWordSize = 8;

  const std::uint8_t* next = nullptr;
  const std::uint8_t* end = nullptr;
  std::uint64_t bits = 0;
  unsigned count = 0;

  /// Tops up to at least kRefillBits without a branch. Needs kWordSize bytes of input.
  void refill_word() {
    std::uint64_t word = 0;
    std::memcpy(&word, next, sizeof word);
    bits |= little_endian(word) << (count & 63U);
    next += (~count & 63U) >> 3;
    count |= kRefillBits;
  }

  /// Whether `wanted` bits, at most kRefillBits, are at hand. If not, all input has been taken.
  bool has(unsigned wanted) {
    if (count >= wanted) {
      return true;
    }
    if (end - next >= kWordSize) {
      refill_word();
      return true;
    }
    while (count < kRefillBits && next != end) {
      bits |= std::uint64_t{*next++} << count;
      count += 8;
    }
    return count >= wanted;
  }

  void drop(unsigned dropped) {
    bits >>= dropped;
    count -= dropped;
  }

  unsigned take(unsigned taken) {
    const auto value = static_cast<unsigned>(low_bits(bits, taken));
    drop(taken);
    return value;
  }

  void align_to_byte() { drop(count % 8); }

  /// Hands whole unused bytes back to the piece that starts at `begin`.
  void give_back(const std::uint8_t* begin) {
    const auto bytes = static_cast<unsigned>(std::min<std::ptrdiff_t>(count / 8, next - begin));
    next -= bytes;
    count -= 8 * bytes;
    bits = low_bits(bits, count);
  }
};

}  // namespace pngvet
