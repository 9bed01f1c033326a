#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "writer/picture.hpp"

namespace corpus {

enum class Filter : std::uint8_t {
  none,
  sub,
  up,
  average,
  paeth,
  adaptive,  ///< For each row, the type with the smallest sum of magnitudes.
  cycling,   ///< Paeth, Average, Up, Sub and None in turn.
  drawn,     ///< For each row, a type that looks random.
};

inline constexpr std::array kFilterNames{"none",  "sub",      "up",     "average",
                                         "paeth", "adaptive", "cycling"};

struct RowFormat {
  Filter filter = Filter::none;
  bool interlaced = false;
  bool set_padding = false;  ///< Whether the unused bits that end a row are ones.
};

/// Samples packed into bytes, leftmost highest.
Data pack(const std::vector<unsigned>& samples, unsigned depth, bool set_padding = false);

/// The filtered rows of every pass: what IDAT inflates to.
Data rows_of(const Picture& picture, const RowFormat& format = {});

/// The Adam7 pass, from 1, that carries a pixel.
unsigned pass_of(std::uint32_t x, std::uint32_t y);

}  // namespace corpus
