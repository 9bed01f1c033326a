#include "bytes/byte_reader.hpp"
#include "draft7/draft7.hpp"
#include "wrapping/formats.hpp"

namespace pngvet::draft7 {
namespace {

/// The CRC is the last field of HEAD and EOIM, so their lengths count it. The framer's CRC runs
/// on from the end of HEAD, which is just what EOIM's covers.
std::optional<ChunkHeader> read_header(Reporter& reporter, Bytes bytes, const Location& where) {
  const bool in_thumbnail = where.role == Role::thumbnail;
  if (as_text(bytes).ends_with("IHDR")) {
    reporter.report("draft7.later-format", where, "{} is PNG as published, not draft 7{}",
                    whole_of(where), in_thumbnail ? "" : "; check it without --spec draft7");
    return std::nullopt;
  }
  if (in_thumbnail && as_text(bytes) == kSignature) {
    reporter.report("draft7.signature-in-thumbnail", where,
                    "the thumbnail starts with a file's signature (must start with HEAD)");
    return std::nullopt;
  }
  ByteReader reader(bytes);
  const Bytes name = reader.bytes(4);
  const std::uint32_t length = reader.u32();
  const Location chunk{where.offset, where.length, ChunkType(name), where.role};
  if (chunk.chunk == "HEAD" || chunk.chunk == "EOIM") {
    const std::uint32_t fields = chunk.chunk == "HEAD" ? 13 : 0;
    if (length != fields + kCrcSize) {
      reporter.report("chunk.wrong-length", chunk, "{} has {} (must be {}, with its CRC)",
                      chunk.chunk.name(), counted(length, "byte"), fields + kCrcSize);
      return std::nullopt;
    }
    return ChunkHeader{chunk.chunk, fields, bytes, true, chunk.chunk == "EOIM"};
  }
  if (length > kMaxInteger) {
    reporter.report("draft7.long-chunk", chunk, "{} has length {} (should be at most 2147483647)",
                    quote(name), length);
  }
  return ChunkHeader{chunk.chunk, length, bytes, false, true};
}

}  // namespace

constexpr Framing kFraming{read_header, "EOIM"};

}  // namespace pngvet::draft7
