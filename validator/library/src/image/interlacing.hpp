#pragma once

#include "image/frame.hpp"

namespace pngvet {

/// Puts the pixels of one pass's row into their places in the whole row. Each also fills the
/// `repeats` places after its own, as far as the row's `width` allows.
void spread_pixels(const Row& row, unsigned bits_per_pixel, std::span<std::uint8_t> whole,
                   std::uint32_t width, unsigned repeats = 0);

}  // namespace pngvet
