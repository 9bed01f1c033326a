#pragma once

#include <optional>

#include "image/unfilter.hpp"

namespace pngvet {

/// Writes the filter's type and the filtered row to `out`. Unless one is `forced`, the filter is
/// that with the smallest sum of magnitudes. Above the first row lies one of zeros.
void filter_row(Bytes row, Bytes above, std::size_t pixel_size, std::optional<Filter> forced,
                std::span<std::uint8_t> out);

}  // namespace pngvet
