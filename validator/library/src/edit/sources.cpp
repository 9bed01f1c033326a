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

void stream_range(Source& source, Range range, const std::function<bool(Bytes)>& consume) {
  for (Buffer piece; range.size > 0;) {
    piece.resize(std::min(next_piece_size(piece.size()), as_size(range.size)));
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

}  // namespace pngvet
