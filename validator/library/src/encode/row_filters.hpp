#pragma once

#include <optional>

#include "image/unfilter.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Filters rows of one size.
class RowFilters {
 public:
  /// One for each filter that changes a row, and one of zeros.
  static constexpr std::size_t kScratchRows = 5;

  RowFilters(std::size_t row_size, std::size_t pixel_size)
      : pixel_size_(pixel_size), scratch_(kScratchRows * row_size) {}

  /// Filters the row in place: as `forced`, or else with the smallest sum of magnitudes. `above` is
  /// empty for the first row.
  Filter apply(std::span<std::uint8_t> row, Bytes above, std::optional<Filter> forced);

 private:
  std::size_t pixel_size_;
  Buffer scratch_;
};

}  // namespace pngvet
