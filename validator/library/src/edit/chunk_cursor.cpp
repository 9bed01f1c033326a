#include "edit/chunk_cursor.hpp"

#include "bytes/byte_reader.hpp"

namespace pngvet {

bool ChunkCursor::next() {
  if (type() == kPngFraming.last_type) {
    return false;
  }
  position_ = where_.offset + where_.length;
  left_ = kChunkHeaderSize;
  const Buffer header = read_all(kChunkHeaderSize);
  ByteReader fields(header);
  left_ = fields.u32();
  where_ = {where_.offset + where_.length, kChunkHeaderSize + left_ + kCrcSize,
            ChunkType(fields.rest())};
  return header.size() == kChunkHeaderSize;
}

Bytes ChunkCursor::read(std::uint64_t most) {
  if (left_ > 0 && position_ - buffer_start_ >= buffer_.size()) {
    buffer_.resize(next_piece_size(buffer_.size()));
    buffer_.resize(source_->read(position_, buffer_));
    buffer_start_ = position_;
  }
  const Bytes piece =
      ByteReader(buffer_).skip(position_ - buffer_start_).bytes(std::min(most, left_));
  position_ += piece.size();
  left_ -= piece.size();
  return piece;
}

Buffer ChunkCursor::read_all(std::uint64_t count) {
  Buffer bytes;
  for (Bytes piece; bytes.size() < count && !(piece = read(count - bytes.size())).empty();) {
    append(bytes, piece);
  }
  return bytes;
}

}  // namespace pngvet
