#pragma once

#include <cstdint>
#include <optional>

#include "writing/chunk_writer.hpp"

namespace pngvet {

/// A zlib stream of the data. Empty if it would be longer than `most` bytes. Levels run from 1
/// to 12.
std::optional<Buffer> compress_within(Bytes data, int level, std::uint64_t most);

inline Buffer compress(Bytes data, int level) {
  return *compress_within(data, level, UINT64_MAX);
}

}  // namespace pngvet
