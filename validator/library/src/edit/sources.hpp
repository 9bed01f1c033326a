#pragma once

#include <functional>

#include "framing/framer.hpp"
#include "pngvet/clean.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

class MemorySource final : public Source {
 public:
  explicit MemorySource(Bytes file) : file_(file) {}
  std::size_t read(std::uint64_t offset, std::span<std::uint8_t> buffer) override;

 private:
  Bytes file_;
};

class MemorySink final : public Sink {
 public:
  void write(Bytes piece) override { append(bytes, piece); }

  Buffer bytes;
};

struct Range {
  std::uint64_t offset = 0;
  std::uint64_t size = UINT64_MAX;  ///< It may reach past the end of the file.
};

/// Pieces start small and grow, so that a short look at a file costs little.
inline std::size_t next_piece_size(std::size_t last) {
  return std::clamp<std::size_t>(4 * last, 256, 64 * 1024);
}

/// Passes the range to `consume` piece by piece, until that returns false.
void stream_range(Source& source, Range range, const std::function<bool(Bytes)>& consume);

Buffer read_range(Source& source, Range range);

/// All of a file, or as much as shows that it is too large to repair.
inline Buffer read_for_repair(Source& source, const Limits& limits) {
  return read_range(source, {0, std::min(limits.max_file_size, limits.max_memory / 2) + 1});
}

/// The data of the chunk at `where`.
inline Range data_of(const Location& where) {
  return {where.offset + kChunkHeaderSize, where.length - kChunkHeaderSize - kCrcSize};
}

}  // namespace pngvet
