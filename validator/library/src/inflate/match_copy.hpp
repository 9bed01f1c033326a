#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "inflate/fast_loop.hpp"

namespace pngvet {

/// Copies a match in blocks of 16 bytes, so it writes up to 15 bytes past the match's end.
struct PortableCopy {
  static constexpr unsigned kBlock = 16;
  static_assert(kBlock <= kCopyBlock);

  /// By the low six bits of `count`.
  static std::uint64_t low_bits(std::uint64_t value, std::uint32_t count) {
    return pngvet::low_bits(value, count & 63U);
  }

  static void copy(std::uint8_t* out, unsigned distance, unsigned length) {
    const std::uint8_t* source = out - distance;
    if (distance >= kBlock) {
      for (unsigned done = 0; done < length; done += kBlock) {
        std::memcpy(out + done, source + done, kBlock);
      }
      return;
    }
    // The match overlaps itself: spell out one block, and repeat it in whole periods.
    for (unsigned i = 0; i < kBlock; ++i) {
      out[i] = source[i];
    }
    if (length > kBlock) {
      std::array<std::uint8_t, kBlock> block;
      std::memcpy(block.data(), out, kBlock);
      const unsigned step = kBlock - kBlock % distance;
      for (unsigned done = step; done < length; done += step) {
        std::memcpy(out + done, block.data(), kBlock);
      }
    }
  }
};

}  // namespace pngvet
