#pragma once

#include <functional>

#include "edit/demands.hpp"
#include "parser/parser.hpp"
#include "pngvet/clean.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Writes a file chunk by chunk. Every byte passes through the parser on its way to the sink, so
/// no edit can call its output good on its own word.
class CheckedOutput {
 public:
  CheckedOutput(Sink& sink, Edition edition, const Demands& demands);

  void begin_chunk(ChunkType type, std::uint64_t data_length);
  void write(Bytes data);
  void end_chunk();
  void write_chunk(ChunkType type, Bytes data);

  /// Writes whole chunks that can be spelt in many ways, in a way that holds no embedded content.
  /// `spell` is asked for variant 0 first. Each later variant depends on all bytes of the last, so
  /// pixels cannot be chosen for it in advance. If many fail, the last is written for `finish` to
  /// refuse.
  void write_harmless(const std::function<Bytes(std::uint32_t variant)>& spell);

  /// Refuses the result, and returns false, if the output holds embedded content or fails the
  /// demands. An invalid output is a bug, or the sign of an input that changed while it was read,
  /// and throws std::logic_error.
  bool finish(Cleaned& result);
  /// What `finish` has found in the output.
  [[nodiscard]] const Report& report() const { return *report_; }

 private:
  void flush();

  Sink& sink_;
  const Demands& demands_;
  std::unique_ptr<Parser> parser_;
  const Report* report_ = nullptr;
  Buffer pending_;
  std::uint32_t crc_ = 0;
  bool has_given_up_ = false;
};

/// Whether the bytes hold anything that the `embedded.` rules name, after those that `scanner`
/// has seen.
bool holds_content(Bytes bytes, ContentScanner scanner = ContentScanner());

}  // namespace pngvet
