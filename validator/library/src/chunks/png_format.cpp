#include "chunks/animation.hpp"
#include "chunks/format.hpp"

namespace pngvet {
namespace {

void check_unknown_public(Chunk& chunk) {
  const ChunkType type = chunk.where().chunk;
  if ((type == "cLLi" || type == "mDCv") && defines(chunk.reporter().edition(), "cLLI")) {
    chunk.report("chunk.draft-name", "{} is the draft name of {}, and decoders skip it",
                 chunk.name(), type == "cLLi" ? "cLLI" : "mDCV");
    return;
  }
  for (const Edition edition : kEditions) {
    if (defines(edition, type)) {
      chunk.report("chunk.unknown-public", "{} is unknown in this edition; --spec {} defines it",
                   chunk.name(), name_of(edition));
      return;
    }
  }
  chunk.report("chunk.unknown-public", "{} has a public name, but is not registered", chunk.name());
}

// Clause: Third Edition, "Chunk naming conventions".
void check_unknown(Chunk& chunk) {
  const ChunkType type = chunk.where().chunk;
  if (type.has_reserved_bit()) {
    chunk.report("chunk.reserved-bit-set",
                 "{} has the reserved bit set: the third letter must be upper case", chunk.name());
  } else if (type.is_critical()) {
    chunk.report("chunk.unknown-critical", "{} is an unknown critical chunk", chunk.name());
  } else if (type.is_private()) {
    chunk.report("chunk.unknown-private", "{} is a private chunk of {}", chunk.name(),
                 counted(chunk.length(), "byte"));
  } else {
    check_unknown_public(chunk);
  }
}

/// A damaged chunk that looks critical may have been any chunk, image data included.
void lose_unknown(Datastream& stream, const Location& where) {
  if (where.chunk.is_critical()) {
    stream.image.abandon();
    abandon_animation(stream, where);
  }
}

}  // namespace

const Format& png_format() {
  static const Format format{kPngFraming, png_chunks(), check_unknown, lose_unknown};
  return format;
}

}  // namespace pngvet
