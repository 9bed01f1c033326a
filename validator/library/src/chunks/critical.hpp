#pragma once

#include "chunks/chunk.hpp"

namespace pngvet {

/// Passes the rest of IDAT or fdAT to the open frame.
class FrameData final : public Tail {
 public:
  explicit FrameData(Chunk& chunk) { chunk.image().enter_chunk(chunk.where()); }
  void feed(Chunk& chunk, Bytes data) override { chunk.image().feed(data); }
  void finish(Chunk& /*chunk*/) override {}
};

/// Checks PLTE but for its size against the bit depth, and returns its number of entries.
unsigned read_palette(Chunk& chunk);

/// Whether the palette has more entries than an indexed image's pixels can name.
bool exceeds_bit_depth(const Chunk& chunk, unsigned entries);

}  // namespace pngvet
