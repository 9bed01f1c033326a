#pragma once

#include <cstdint>
#include <span>

#include "bytes/bytes.hpp"

namespace pngvet {

enum class Filter : std::uint8_t { none, sub, up, average, paeth };

/// Undoes a row's filter in place. `above` is the previous row, or empty for a pass's first.
/// `stride` is the size of a pixel in bytes, rounded up.
void unfilter(Filter filter, std::span<std::uint8_t> row, Bytes above, std::size_t stride);

/// The same in plain code, which serves every pixel size and is the oracle in tests.
void unfilter_by_bytes(Filter filter, std::span<std::uint8_t> row, Bytes above, std::size_t stride);

}  // namespace pngvet
