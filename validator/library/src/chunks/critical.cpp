#include "chunks/critical.hpp"

#include <algorithm>

#include "chunks/animation.hpp"
#include "chunks/checkers.hpp"
#include "chunks/header_fields.hpp"
#include "framing/leftover.hpp"

namespace pngvet {
namespace {

class IendData final : public Tail {
 public:
  void feed(Chunk& /*chunk*/, Bytes data) override { leftover_.feed(data); }
  void finish(Chunk& chunk) override {
    leftover_.report(chunk.reporter(), chunk.services().budget, chunk.where(), "iend.padding",
                     "iend.hidden-data", "inside IEND");
  }

 private:
  Leftover leftover_;
};

}  // namespace

// Clause: Third Edition, "IHDR Image header".
void check_ihdr(Chunk& chunk) {
  if (!chunk.has_length(13)) {
    return;
  }
  Header header = read_size(chunk);
  header.bit_depth = chunk.u8("bit depth");
  const unsigned color_type = chunk.u8("color type");
  if (color_type > 6 || color_type == 1 || color_type == 5) {
    chunk.report("ihdr.bad-color-type", "color type {} is not defined (0, 2, 3, 4 or 6)",
                 color_type);
  } else {
    header.color_type = static_cast<ColorType>(color_type);
    check_bit_depth(chunk, header);
  }
  chunk.u8_up_to(0, "compression method", "ihdr.bad-compression-method");
  chunk.u8_up_to(0, "filter method", "ihdr.bad-filter-method");
  if (chunk.u8_up_to(1, "interlace method", "ihdr.bad-interlace-method") == 1) {
    header.passes = kAdam7;
  }
  adopt_header(chunk, header, color_type);
}

unsigned read_palette(Chunk& chunk) {
  const unsigned entries = chunk.show("entries", chunk.length() / 3);
  if (chunk.header() != nullptr && is_grey(chunk.header()->color_type)) {
    chunk.report("plte.forbidden", "PLTE is not allowed for {}",
                 name_of(chunk.header()->color_type));
  } else if (chunk.length() == 0 || chunk.length() % 3 != 0) {
    chunk.report("plte.bad-length", "PLTE has {} (a multiple of 3, from 3 to 768)",
                 counted(chunk.length(), "byte"));
  } else if (entries > kMaxPaletteSize) {
    chunk.report("plte.too-many-entries", "PLTE has {} entries (at most 256)", entries);
  }
  if (chunk.takes_effect()) {
    chunk.commit([entries, palette = chunk.head().rest()](Datastream& stream) {
      Colors& colors = stream.facts.colors;
      // What had to follow PLTE, but came before it, has no effect.
      colors.transparent.reset();
      colors.background.reset();
      colors.palette_size = entries;
      std::ranges::copy(palette, colors.palette.begin());
    });
  }
  return entries;
}

bool exceeds_bit_depth(const Chunk& chunk, unsigned entries) {
  const Header* header = chunk.header();
  return chunk.sound() && header != nullptr && header->color_type == ColorType::indexed &&
         entries > 1U << header->bit_depth;
}

// Clause: Third Edition, "PLTE Palette".
void check_plte(Chunk& chunk) {
  const unsigned entries = read_palette(chunk);
  if (exceeds_bit_depth(chunk, entries)) {
    const unsigned depth = chunk.header()->bit_depth;
    chunk.report("plte.too-many-entries", "PLTE has {} entries (at most {} at bit depth {})",
                 entries, 1U << depth, depth);
  }
}

// Clause: Third Edition, "IDAT Image data".
void check_idat(Chunk& chunk) {
  const Header* header = chunk.header();
  ImageStream& image = chunk.image();
  const bool is_first = header != nullptr && image.stage() == ImageStream::Stage::unopened;
  chunk.commit([is_first, offset = chunk.where().offset](Datastream& stream) {
    stream.facts.segments.note_idat(offset);
    if (is_first) {
      stream.facts.animation.on_static_image();
    }
  });
  if (is_first) {
    image.open(static_frame(chunk.facts()), *header, chunk.colors());
  }
  if (header == nullptr || image.stage() != ImageStream::Stage::static_image) {
    chunk.reporter().leave_unchecked(chunk.where());
    return;
  }
  if (header->color_type == ColorType::indexed && chunk.colors().palette_size == 0) {
    chunk.reporter().leave_unchecked(chunk.where());
  }
  chunk.stream_rest<FrameData>(chunk);
}

void lose_idat(Datastream& stream, const Location& /*where*/) {
  stream.image.abandon();
  stream.facts.animation.on_damage();
}

void check_idat_at_end(Chunk& chunk) {
  const Header* header = chunk.header();
  if (header != nullptr && header->color_type == ColorType::indexed && !chunk.saw("PLTE")) {
    chunk.report("plte.missing", "the image is indexed-color, but has no PLTE");
  }
}

// Clause: Third Edition, "IEND Image trailer".
void check_iend(Chunk& chunk) {
  if (chunk.length() > 0) {
    chunk.stream_rest<IendData>();
  }
}

void check_iend_at_end(Chunk& chunk) {
  if (!chunk.saw("IDAT")) {
    chunk.report("idat.missing", "there is no IDAT before {}", chunk.name());
  }
}

}  // namespace pngvet
