#include "bytes/byte_reader.hpp"
#include "framing/framer.hpp"
#include "wrapping/formats.hpp"

namespace pngvet {
namespace {

/// Two formats and one accident keep PNG's signature, and show only in the first chunk.
bool is_other_variant(Reporter& reporter, Bytes bytes, const Location& where) {
  if (as_text(bytes).ends_with("CgBI")) {
    return reporter.report("signature.cgbi", where,
                           "this is Apple's CgBI variant for iOS apps, not a standard PNG");
  }
  if (as_text(bytes) == "   \rIHDR") {
    return reporter.report(
        "signature.re-encoded", where,
        "a text editor has saved the file, and replaced each zero byte with a space for good");
  }
  return as_text(bytes).starts_with("HEAD") &&
         reporter.report("signature.draft7", where,
                         "this file follows draft 7 of February 1995; check it with --spec draft7");
}

std::optional<ChunkHeader> read_png_header(Reporter& reporter, Bytes bytes, const Location& where) {
  if (where.offset == kSignature.size() && is_other_variant(reporter, bytes, where)) {
    return std::nullopt;
  }
  ByteReader reader(bytes);
  const std::uint32_t length = reader.u32();
  const ChunkType type(reader.rest());
  if (!type.is_all_letters()) {
    reporter.report("chunk.bad-type", where,
                    "chunk type {} is not four letters; the rest of the file cannot be read",
                    quote(reader.rest()));
    return std::nullopt;
  }
  if (length > kMaxInteger) {
    reporter.report("chunk.length-too-large", {where.offset, where.length, type},
                    "{} has length {} (at most 2147483647)", type.name(), length);
    return std::nullopt;
  }
  return ChunkHeader{type, length, reader.rest()};
}

}  // namespace

constexpr Framing kPngFraming{read_png_header, "IEND"};

}  // namespace pngvet
