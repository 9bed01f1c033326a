#pragma once

#include "image/unfilter.hpp"

namespace pngvet {

/// Undoes Sub, Average or Paeth a whole pixel at a time. Returns false, and leaves the row alone,
/// for other filters and pixel sizes, and where the compiler has no vector types.
bool unfilter_by_pixels(Filter filter, std::span<std::uint8_t> row, Bytes above,
                        std::size_t stride);

}  // namespace pngvet
