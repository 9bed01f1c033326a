#pragma once

#include <cstdint>
#include <vector>

#include "bytes/chunk_type.hpp"

namespace pngvet {

/// A chunk of the file that is being edited.
struct EditedChunk {
  std::uint64_t offset = 0;  ///< In the file that it came from.
  ChunkType type;
  Bytes data;
  bool is_numbered = false;  ///< Whether a sequence number precedes `data`.
};

using ChunkList = std::vector<EditedChunk>;

/// The chunks up to IEND, of a file whose framing is sound. `animated` says whether the edition
/// knows fcTL and fdAT.
ChunkList split_chunks(Bytes file, bool animated);

/// A file of these chunks, with CRCs and sequence numbers made afresh.
std::vector<std::uint8_t> join_chunks(const ChunkList& chunks);

}  // namespace pngvet
