#pragma once

#include "pngvet/clean.hpp"
#include "pngvet/validator.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Writes a file chunk by chunk, and checks it on the way.
class CheckedOutput {
 public:
  enum class Outcome : std::uint8_t { clean, holds_content, invalid };

  CheckedOutput(Sink& sink, Edition edition);

  void begin_chunk(ChunkType type, std::uint64_t data_length);
  void write(Bytes data);
  void end_chunk();
  void write_chunk(ChunkType type, Bytes data);

  Outcome finish();

 private:
  void flush();

  Sink& sink_;
  Validator validator_;
  Buffer pending_;
  std::uint32_t crc_ = 0;
};

/// Whether the bytes hold anything that the `embedded.` rules name.
bool holds_content(Bytes bytes);

}  // namespace pngvet
