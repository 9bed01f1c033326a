#pragma once

// The writer for the seventh draft, of February 1995.

#include <cstdint>
#include <vector>

#include "writer/png.hpp"

namespace corpus::draft7 {

enum class Filter : std::uint8_t { none, cross, sub };

/// The picture has no grey with alpha, and at most one palette entry that is not opaque.
Png file_of(const Picture& picture, Filter filter = Filter::none, bool interlaced = false);

/// The filtered rows in the order in which they are stored.
Data rows_of(const Picture& picture, Filter filter = Filter::none, bool interlaced = false);

/// What follows the signature. HEAD and EOIM get their CRC fields here.
Data stream_of(const std::vector<Chunk>& chunks);

}  // namespace corpus::draft7
