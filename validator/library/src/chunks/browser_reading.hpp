#pragma once

// How browsers read the chunks that affect the picture, faulty ones included. They take the first
// copy before IDAT that has a right CRC and that they can use. The rest was found by trying each
// fault in Chromium and Firefox, as the tests do again. Where those differ, this follows Chromium.

#include <optional>

#include "pngvet/report.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// What a browser knows when it comes to a chunk.
struct ImageSoFar {
  ImageInfo image;
  unsigned palette_size = 0;  ///< 0 before PLTE.
};

/// Sound data that shows the same as `data` does. Empty if browsers skip the chunk.
using BrowserReading = std::optional<Buffer>(Bytes data, const ImageSoFar& so_far);

BrowserReading read_gama, read_chrm, read_srgb, read_cicp, read_mdcv, read_clli, read_trns;

/// A browser skips any longer chunk of the types that have a reading.
inline constexpr std::size_t kLongestShownChunk = 256;

}  // namespace pngvet
