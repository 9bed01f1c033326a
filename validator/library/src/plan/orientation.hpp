#pragma once

#include <vector>

#include "edit/sources.hpp"

namespace pngvet {

/// What browsers make of the orientation in an eXIf chunk.
struct Orientation {
  unsigned value = 1;
  /// The file offsets of the bytes that hold a value other than 1, in any entry that they may use.
  std::vector<std::uint64_t> turning_bytes{};
};

Orientation read_orientation(Source& source, Range exif);

/// Exif data that holds nothing else.
Buffer exif_of_orientation(unsigned orientation);

}  // namespace pngvet
