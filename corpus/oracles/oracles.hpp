#pragma once

// Other people's implementations, as second opinions for tests and fuzz targets.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "writer/picture.hpp"

namespace corpus {

struct LibpngRendering {
  std::optional<double> display_gamma{};
  bool file_background = false;
};

struct LibpngResult {
  std::optional<Pixels> pixels;
  std::string error;
};

/// The static image as RGBA, as libpng reads it.
LibpngResult read_with_libpng(std::string_view file, const LibpngRendering& rendering = {});

struct ZlibResult {
  bool ended = false;  ///< Whether zlib accepted a whole stream.
  Data content;        ///< What it had inflated when it stopped.
  std::size_t consumed = 0;
};

/// Stops soon after `limit` bytes of content.
ZlibResult inflate_with_zlib(std::string_view stream, std::size_t limit);

struct ZlibSettings {
  int level = 6;
  int strategy = 0;
  int window_bits = 15;
  int memory_level = 8;
  int flush = 0;  ///< After each piece.
  std::size_t piece = 1 << 20;
};

Data deflate_with_zlib(std::string_view content, const ZlibSettings& settings);

}  // namespace corpus
