#pragma once

#include "chunks/chunk_spec.hpp"
#include "framing/framer.hpp"

namespace pngvet {

/// The type, one letter away from `type`, under which a chunk's stored CRC is right. Null if the
/// edition has none, and so the damage lies elsewhere.
const ChunkSpec* find_undamaged_spec(ChunkTable table, Edition edition, ChunkType type,
                                     std::uint32_t data_length, Crc crc);

}  // namespace pngvet
