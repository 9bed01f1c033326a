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

/// Passes the range to `consume` piece by piece, until that returns false.
void stream_range(Source& source, Range range, const std::function<bool(Bytes)>& consume);

Buffer read_range(Source& source, Range range);

/// The data of the chunk at `where`.
inline Range data_of(const Location& where) {
  return {where.offset + kChunkHeaderSize, where.length - kChunkHeaderSize - kCrcSize};
}

/// Follows the chunks of a file whose framing the parser has found sound.
class ChunkWalker : private ChunkSink {
 public:
  /// Goes from the chunk at `offset` to the last one, or until `stop` is called.
  void walk(Source& source, std::uint64_t offset);

 protected:
  void stop() { is_stopped_ = true; }

 private:
  virtual void on_begin(const Location& where, std::uint32_t data_length) = 0;
  virtual void on_data(Bytes data) = 0;
  virtual void on_end() {}

  void begin_chunk(const Location& where, std::uint32_t data_length) final;
  void chunk_data(Bytes data) final;
  ChunkType end_chunk(Crc crc) final;
  void end_datastream() final { stop(); }

  Reporter reporter_{Edition::png3, nullptr};
  ChunkType type_;
  bool is_stopped_ = false;
};

}  // namespace pngvet
