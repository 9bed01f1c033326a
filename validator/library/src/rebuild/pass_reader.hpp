#pragma once

#include "edit/chunk_cursor.hpp"
#include "image/frame.hpp"
#include "inflate/inflater.hpp"

namespace pngvet {

/// Reads the rows of one pass of a frame whose data the parser has seen, and judges nothing.
///
/// A whole row of an interlaced frame takes pixels from up to four passes, which lie far apart in
/// the stream. With a reader for each pass, no row has to wait in memory. Each inflates its own way
/// to its pass, and since the passes double in size, all seven together inflate the frame twice.
class PassReader {
 public:
  /// `offset` is that of the frame's first chunk of data.
  void start(Source& source, std::uint64_t offset, const Header& header, const Frame& frame,
             unsigned pass);

  [[nodiscard]] bool has_row(std::uint32_t y) const {
    return row_.pixels > 0 && y % row_.pass.dy == row_.pass.y;
  }
  /// It is good until the next call. Data that has gone missing since the parser saw it leaves old
  /// bytes in the row.
  const Row& next_row();

 private:
  /// The next inflated bytes. It is empty only at the end.
  Bytes inflate(std::uint64_t most);

  std::optional<ChunkCursor> chunk_;
  ChunkType type_;
  std::size_t header_left_ = 0;
  Bytes input_;
  Bytes output_;
  Step step_ = Step::starved;
  Inflater inflater_{std::size_t{32} * 1024};
  std::size_t pixel_size_ = 0;
  Buffer current_;  // Both start with the filter's type.
  Buffer above_;
  Row row_;
};

}  // namespace pngvet
