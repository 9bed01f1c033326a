#pragma once

#include "edit/sources.hpp"

namespace pngvet {

/// Reads the chunks of a file whose framing the parser has found sound, and judges nothing.
///
/// It reads ahead in pieces that start small and grow, so that a look at each of many tiny frames
/// stays linear. If the file has changed since it was parsed, the chunks end early or hold other
/// bytes, which the check of the output then notices.
class ChunkCursor {
 public:
  /// The first call of `next` goes to the chunk at `offset`.
  explicit ChunkCursor(Source& source, std::uint64_t offset = kSignature.size())
      : source_(&source), where_{offset} {}

  /// Goes to the next chunk. Returns false after IEND.
  bool next();

  [[nodiscard]] const Location& where() const { return where_; }
  [[nodiscard]] ChunkType type() const { return where_.chunk; }
  /// The bytes of the chunk's data that have not been read.
  [[nodiscard]] std::uint64_t left() const { return left_; }

  /// The next piece of the data, which is good until the next call. It is empty only at the end.
  Bytes read(std::uint64_t most = UINT64_MAX);
  /// The next `count` bytes of the data, or all that are left.
  Buffer read_all(std::uint64_t count);

 private:
  Source* source_;
  Location where_;
  std::uint64_t position_ = 0;
  std::uint64_t left_ = 0;
  std::uint64_t buffer_start_ = 0;  // The offset in the file of the bytes that were read ahead.
  Buffer buffer_;
};

}  // namespace pngvet
