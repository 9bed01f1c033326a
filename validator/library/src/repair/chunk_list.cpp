#include "repair/chunk_list.hpp"

#include "checksums/crc_algebra.hpp"

namespace pngvet {

std::vector<ByteFix> locate_damaged_byte(const FoundChunk& chunk) {
  std::vector<ByteFix> fixes;
  std::uint32_t difference = crc_of(chunk.body) ^ chunk.stored_crc;
  for (std::size_t offset = chunk.body.size(); difference != 0 && offset-- > 0;) {
    difference = crc_rewind(difference);
    if (difference <= UINT8_MAX) {
      fixes.push_back({offset, static_cast<std::uint8_t>(difference)});
    }
  }
  return fixes;
}

void put_u32(std::span<std::uint8_t> field, std::uint64_t value) {
  for (unsigned at = 0; at < 4; ++at) {
    field[at] = static_cast<std::uint8_t>(value >> (24 - 8 * at));
  }
}

Buffer static_stream_of(const ChunkList& list) {
  Buffer stream;
  for (const FoundChunk& chunk : list.chunks) {
    append(stream, chunk.type() == "IDAT" ? chunk.stream() : Bytes{});
  }
  return stream;
}

Buffer assemble(const ChunkList& list) {
  Buffer file(kSignature.begin(), kSignature.end());
  std::size_t size = file.size() + 12 + list.rest.size();
  for (const FoundChunk& chunk : list.chunks) {
    size += 8 + chunk.body.size();
  }
  file.reserve(size);
  for (const FoundChunk& chunk : list.chunks) {
    append_chunk(file, chunk.type(), chunk.data());
  }
  append_chunk(file, "IEND", {});
  append(file, list.reaches_iend ? list.rest : Bytes{});
  return file;
}

}  // namespace pngvet
