#pragma once

#include <array>
#include <cstdint>

#include "writer/data.hpp"

namespace corpus {

/// How a zlib stream is made, as far as it can be read.
struct StreamFacts {
  Data content;
  std::array<std::uint64_t, 3> blocks{};  ///< Stored, fixed and dynamic.
  unsigned longest_distance = 0;
  unsigned longest_match = 0;
  unsigned longest_code = 0;  ///< Of those that are used.
  bool has_empty_block = false;
  bool has_overlapping_match = false;
  bool crosses_window = false;  ///< A match copies from before a multiple of 32 KiB to after it.
};

/// It stops once the content has `most` bytes.
StreamFacts trace_stream(std::string_view stream, std::size_t most);

}  // namespace corpus
