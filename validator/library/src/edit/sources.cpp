#include "edit/sources.hpp"

#include <algorithm>

namespace pngvet {

std::size_t MemorySource::read(std::uint64_t offset, std::span<std::uint8_t> buffer) {
  Bytes rest = file_;
  take(rest, offset);
  const Bytes piece = take(rest, buffer.size());
  std::ranges::copy(piece, buffer.begin());
  return piece.size();
}

// The pieces start small, so that a look at each of many tiny frames stays linear.
void stream_range(Source& source, Range range, const std::function<bool(Bytes)>& consume) {
  constexpr std::uint64_t kLargestPiece = 64 * 1024;
  Buffer piece;
  for (std::uint64_t size = 256; range.size > 0; size = std::min(4 * size, kLargestPiece)) {
    piece.resize(as_size(std::min(size, range.size)));
    const std::size_t count = source.read(range.offset, piece);
    if (count == 0 || !consume({piece.data(), count})) {
      return;
    }
    range = {range.offset + count, range.size - count};
  }
}

Buffer read_range(Source& source, Range range) {
  Buffer bytes;
  stream_range(source, range, [&](Bytes piece) {
    append(bytes, piece);
    return true;
  });
  return bytes;
}

void ChunkWalker::walk(Source& source, std::uint64_t offset) {
  Framer framer(reporter_, kPngFraming, *this);
  framer.start(offset, Role::essential);
  is_stopped_ = false;
  stream_range(source, {offset}, [&](Bytes piece) {
    framer.feed(piece);
    return !is_stopped_ && !framer.lost();
  });
}

void ChunkWalker::begin_chunk(const Location& where, std::uint32_t data_length) {
  type_ = where.chunk;
  if (!is_stopped_) {
    on_begin(where, data_length);
  }
}

void ChunkWalker::chunk_data(Bytes data) {
  if (!is_stopped_) {
    on_data(data);
  }
}

ChunkType ChunkWalker::end_chunk(Crc /*crc*/) {
  if (!is_stopped_) {
    on_end();
  }
  return type_;
}

}  // namespace pngvet
