#pragma once

#include <cstdint>
#include <vector>

#include "bytes/chunk_type.hpp"

namespace pngvet {

using Buffer = std::vector<std::uint8_t>;

inline void append(Buffer& buffer, Bytes bytes) {
  buffer.insert(buffer.end(), bytes.begin(), bytes.end());
}

/// Most significant byte first.
void append_u32(Buffer& buffer, std::uint64_t value);

/// Length, type, data and CRC. The data may come in two parts.
void append_chunk(Buffer& buffer, ChunkType type, Bytes data, Bytes more = {});

}  // namespace pngvet
