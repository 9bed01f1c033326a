#include "clean/chunk_list.hpp"

#include <libdeflate.h>

#include "bytes/byte_reader.hpp"
#include "bytes/chunk_writer.hpp"
#include "framing/formats.hpp"
#include "framing/framer.hpp"

namespace pngvet {

ChunkList split_chunks(Bytes file, bool animated) {
  ChunkList chunks;
  ByteReader reader(file);
  reader.skip(kSignature.size());
  while (!reader.rest().empty() && (chunks.empty() || chunks.back().type != "IEND")) {
    const std::uint64_t offset = file.size() - reader.rest().size();
    const std::uint32_t length = reader.u32();
    EditedChunk chunk{offset, ChunkType(reader.bytes(4)), reader.bytes(length)};
    reader.skip(kCrcSize);
    chunk.is_numbered = animated && (chunk.type == "fcTL" || chunk.type == "fdAT");
    take(chunk.data, chunk.is_numbered ? 4 : 0);
    chunks.push_back(chunk);
  }
  return chunks;
}

std::vector<std::uint8_t> join_chunks(const ChunkList& chunks) {
  std::vector<std::uint8_t> file(kSignature.begin(), kSignature.end());
  std::uint32_t sequence_number = 0;
  for (const EditedChunk& chunk : chunks) {
    append_u32(file, chunk.data.size() + (chunk.is_numbered ? 4 : 0));
    const std::size_t start = file.size();
    append(file, as_bytes(chunk.type.name()));
    if (chunk.is_numbered) {
      append_u32(file, sequence_number++);
    }
    append(file, chunk.data);
    append_u32(file, libdeflate_crc32(0, file.data() + start, file.size() - start));
  }
  return file;
}

}  // namespace pngvet
