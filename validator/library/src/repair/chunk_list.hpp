#pragma once

#include <memory>
#include <vector>

#include "chunks/chunk_spec.hpp"

namespace pngvet {

/// A change to one byte of a chunk's type and data that makes its CRC agree.
struct ByteFix {
  std::size_t offset;
  std::uint8_t flipped;
};

/// A chunk within the buffer that is being repaired.
struct FoundChunk {
  enum class Proof : std::uint8_t {
    crc,       ///< Its CRC agrees, perhaps once a byte was restored.
    disputed,  ///< Its CRC disagrees. Only the image's own check can vouch for it.
    cut,       ///< The file ends within it.
  };

  [[nodiscard]] ChunkType type() const { return ChunkType(body); }
  [[nodiscard]] const Handling& handling() const { return handling_of(type()); }
  [[nodiscard]] std::span<std::uint8_t> data() const { return body.subspan(4); }
  [[nodiscard]] bool holds_frame_data() const { return handling().holds_pixels; }
  [[nodiscard]] bool is_numbered() const { return handling().is_numbered && data().size() >= 4; }
  /// Its part of a frame's zlib stream.
  [[nodiscard]] std::span<std::uint8_t> stream() const {
    return data().subspan(std::min(handling().number_size(), data().size()));
  }

  std::span<std::uint8_t> body;  ///< The type and the data.
  std::uint32_t stored_crc = 0;
  Proof proof = Proof::crc;
};

struct ChunkList {
  std::vector<FoundChunk> chunks;  ///< Without IEND.
  /// False if chunks may be missing at the end.
  bool reaches_iend = false;
  /// All that follows IEND, or else all from the place where no chunk could be read.
  Bytes rest;
  /// Chunks that have grown lie in these, which copies of the list share.
  std::vector<std::shared_ptr<Buffer>> new_bodies;
};

/// Every single byte whose damage would explain the chunk's CRC, the last first. A chunk of n bytes
/// has one by chance with odds of n in 17 million.
std::vector<ByteFix> locate_damaged_byte(const FoundChunk& chunk);

/// Stores an integer with its most significant byte first.
void put_u32(std::span<std::uint8_t> field, std::uint64_t value);

/// The zlib stream of the static image.
Buffer static_stream_of(const ChunkList& list);

/// The chunks with fresh CRCs, between a signature and IEND.
Buffer assemble(const ChunkList& list);

}  // namespace pngvet
