#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "image/colors.hpp"
#include "image/frame.hpp"

namespace pngvet {

/// Turns stretches of a row into RGBA at the decoded depth. `decode_pixel` gives the same for one
/// pixel, and is the oracle in tests.
class RowExpander {
 public:
  /// Both must outlive it.
  RowExpander(const Header& header, const Colors& colors);

  /// In bytes: 4 or 8.
  [[nodiscard]] std::size_t pixel_size() const { return header_.bit_depth == 16 ? 8 : 4; }

  /// Fills `rgba` with the pixels from column `first`, which is a multiple of 8.
  void expand(Bytes row, std::size_t first, std::span<std::uint8_t> rgba) const;

 private:
  using Pixel = std::array<std::uint8_t, 4>;

  [[nodiscard]] bool uses_table() const { return header_.bits_per_pixel() <= 8; }

  const Header& header_;
  const Colors& colors_;
  std::array<Pixel, 256> table_;  // By index or grey, as far as the depth goes.
};

}  // namespace pngvet
