#pragma once

#include "parser/parser.hpp"
#include "pngvet/clean.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Writes a file chunk by chunk. Every byte passes through the parser on its way to the sink, so
/// no edit can call its output good on its own word.
class CheckedOutput {
 public:
  CheckedOutput(Sink& sink, Edition edition);

  void begin_chunk(ChunkType type, std::uint64_t data_length);
  void write(Bytes data);
  void end_chunk();
  void write_chunk(ChunkType type, Bytes data);

  /// Returns false if the output holds embedded content. An invalid output is a bug, or the sign
  /// of an input that changed while it was read, and throws std::logic_error.
  [[nodiscard]] bool finish();

 private:
  void flush();

  Sink& sink_;
  std::unique_ptr<Parser> parser_;
  Buffer pending_;
  std::uint32_t crc_ = 0;
};

/// Whether the bytes hold anything that the `embedded.` rules name.
bool holds_content(Bytes bytes);

}  // namespace pngvet
