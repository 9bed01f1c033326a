#include "repair/header_search.hpp"

#include <fmt/format.h>

#include "bytes/byte_reader.hpp"
#include "checksums/crc_algebra.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kHeaderDataSize = 13;

/// Gives the integer at `offset` the one value with which the chunk has its stored CRC.
void solve_field(const FoundChunk& chunk, std::size_t offset) {
  std::uint32_t difference = crc_of(chunk.body) ^ chunk.stored_crc;
  for (std::size_t count = chunk.data().size() - offset; count > 0; --count) {
    difference = crc_rewind(difference);
  }
  for (std::uint8_t& byte : chunk.data().subspan(offset, 4)) {
    byte ^= static_cast<std::uint8_t>(difference);
    difference >>= 8;
  }
}

}  // namespace

std::optional<Header> header_of(const ChunkList& list) {
  if (list.chunks.empty() || list.chunks[0].type() != "IHDR" ||
      list.chunks[0].data().size() != kHeaderDataSize) {
    return std::nullopt;
  }
  ByteReader reader(list.chunks[0].data());
  Header header{reader.u32(), reader.u32(), reader.u8(), static_cast<ColorType>(reader.u8())};
  if (reader.skip(2).u8() != 0) {
    header.passes = kAdam7;
  }
  return header.bit_depth >= 1 && header.bit_depth <= 16 ? std::optional(header) : std::nullopt;
}

// A byte holds at most eight pixels, so the shorter side is small enough to try every value. The
// CRC then gives the other.
void restore_dimensions(ChunkList& list, std::uint64_t inflated_size, ChangeLog& log) {
  const std::optional<Header> edited = header_of(list);
  if (!edited) {
    return;
  }
  FoundChunk& chunk = list.chunks[0];
  for (std::uint64_t side = 1; side * side / 8 <= inflated_size; ++side) {
    for (const std::size_t offset : {0U, 4U}) {
      put_u32(chunk.data().subspan(offset), side);
      solve_field(chunk, 4 - offset);
      const Header found = *header_of(list);
      if (found.width <= kMaxInteger && found.height <= kMaxInteger &&
          found.filtered_size(found.width, found.height) == inflated_size) {
        chunk.proof = FoundChunk::Proof::crc;
        log.note(fmt::format("restored the size in IHDR from {} x {} to {} x {}", edited->width,
                             edited->height, found.width, found.height));
        return;
      }
    }
  }
  put_u32(chunk.data(), edited->width);
  put_u32(chunk.data().subspan(4), edited->height);
}

}  // namespace pngvet
