#pragma once

// A CRC is linear: a change to the data changes it by a difference that depends only on the change
// and on how many bytes follow. Differences are polynomials, with the lowest power in the top bit.

#include <cstdint>

#include "checksums/checksums.hpp"

namespace pngvet {

/// The polynomial 1.
inline constexpr std::uint32_t kCrcOne = 0x8000'0000;

std::uint32_t crc_multiply(std::uint32_t a, std::uint32_t b);

/// What a difference has become `count` bytes later.
std::uint32_t crc_advance(std::uint32_t difference, std::uint64_t count);

/// What a difference was one byte earlier. Just before the bytes that caused it, it is their own
/// difference, with the first byte lowest.
std::uint32_t crc_rewind(std::uint32_t difference);

}  // namespace pngvet
