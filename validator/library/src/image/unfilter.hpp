#pragma once

#include <cstdint>
#include <cstdlib>
#include <span>

#include "bytes/bytes.hpp"

namespace pngvet {

enum class Filter : std::uint8_t { none, sub, up, average, paeth };

inline int paeth(int left, int up, int corner) {
  const int to_left = std::abs(up - corner);
  const int to_up = std::abs(left - corner);
  const int to_corner = std::abs(left + up - 2 * corner);
  const int nearer = to_up <= to_corner ? up : corner;
  return to_left <= std::min(to_up, to_corner) ? left : nearer;
}

/// Undoes a row's filter in place. `above` is the previous row, or empty for a pass's first.
/// `stride` is the size of a pixel in bytes, rounded up.
void unfilter(Filter filter, std::span<std::uint8_t> row, Bytes above, std::size_t stride);

/// The same in plain code, which serves every pixel size and is the oracle in tests.
void unfilter_by_bytes(Filter filter, std::span<std::uint8_t> row, Bytes above, std::size_t stride);

}  // namespace pngvet
