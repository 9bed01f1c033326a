#include "writing/chunk_writer.hpp"

#include "checksums/checksums.hpp"

namespace pngvet {

void append_u32(Buffer& buffer, std::uint64_t value) {
  for (const unsigned shift : {24U, 16U, 8U, 0U}) {
    buffer.push_back(static_cast<std::uint8_t>(value >> shift));
  }
}

void append_chunk(Buffer& buffer, ChunkType type, Bytes data, Bytes more) {
  append_u32(buffer, data.size() + more.size());
  const std::size_t start = buffer.size();
  append(buffer, as_bytes(type.name()));
  append(buffer, data);
  append(buffer, more);
  append_u32(buffer, crc_of(Bytes(buffer).subspan(start)));
}

}  // namespace pngvet
