#include <algorithm>
#include <array>

#include "chunks/checkers.hpp"
#include "chunks/chunk_reader.hpp"
#include "chunks/critical.hpp"
#include "chunks/header_fields.hpp"
#include "chunks/physical.hpp"
#include "chunks/samples.hpp"
#include "draft7/draft7.hpp"
#include "framing/leftover.hpp"

namespace pngvet::draft7 {
namespace {

// Clause: draft 7, "HEAD".
void check_head(Chunk& chunk) {
  constexpr std::array kColorTypes{ColorType::indexed, ColorType::grey, ColorType::truecolor,
                                   ColorType::truecolor_alpha};
  constexpr std::array kFilters{undo_none, undo_cross, undo_sub};
  Header header = read_size(chunk);
  header.bit_depth = chunk.u8("bit depth");
  const unsigned color_type = chunk.u8("color type");
  if (color_type < 1 || color_type > kColorTypes.size()) {
    chunk.report("draft7.bad-color-type", "color type {} is not defined (1 to 4)", color_type);
  } else {
    header.color_type = kColorTypes[color_type - 1];
    check_bit_depth(chunk, header);
  }
  chunk.u8_up_to(0, "compression type", "ihdr.bad-compression-method");
  const unsigned filter = chunk.u8_up_to(2, "filter type", "draft7.bad-filter-type");
  if (chunk.u8_up_to(1, "interlace type", "ihdr.bad-interlace-method") == 1) {
    header.passes = kLineInterlace;
  }
  if (!chunk.sound()) {
    return;
  }
  const bool indexed = header.color_type == ColorType::indexed;
  if (indexed && filter != 0) {
    chunk.report("draft7.filtered-palette", "a palette image has filter type {} (should be 0)",
                 filter);
  }
  header.image_filter = kFilters.at(indexed ? 0 : filter);
  adopt_header(chunk, header, color_type);
}

// Clause: draft 7, "PLTE".
void check_palette(Chunk& chunk) {
  const unsigned entries = read_palette(chunk);
  if (exceeds_bit_depth(chunk, entries)) {
    chunk.report("draft7.palette-beyond-depth", "PLTE has {} entries (should be at most {})",
                 entries, 1U << chunk.header()->bit_depth);
  }
}

// Clause: draft 7, "gama".
void check_gamma(Chunk& chunk) {
  if (!chunk.has_length(2)) {
    return;
  }
  const unsigned exponent = chunk.u16("gamma");
  if (exponent == 0) {
    chunk.report("gama.zero", "gama is 0, which has no meaning");
  } else if (chunk.takes_effect()) {
    // The draft stores the display's exponent, which is the inverse of later editions' gamma.
    chunk.commit(
        [exponent](Datastream& stream) { stream.facts.colors.gamma = 10'000.0 / exponent; });
  }
}

// Clause: draft 7, "trns".
void check_transparency(Chunk& chunk) {
  if (chunk.header() == nullptr) {
    return;
  }
  if (chunk.header()->color_type != ColorType::indexed) {
    check_transparent_color(chunk);
  } else if (const auto index =
                 read_palette_index(chunk, "draft7.transparent-index-out-of-range")) {
    chunk.commit([index](Datastream& stream) {
      Colors& colors = stream.facts.colors;
      colors.alpha.fill(0xFF);
      colors.alpha.at(*index) = 0;
      colors.alpha_size = *index + 1;
    });
  }
}

/// A keyword has no bound here, and nothing but its NUL is required.
class KeywordAndText final : public Tail {
 public:
  void feed(Chunk& /*chunk*/, Bytes data) override {
    start_.keep(data);
    terminated_ = terminated_ || take_field(data).terminated;
  }

  void finish(Chunk& chunk) override {
    Bytes text = start_.bytes();
    chunk.show_text("keyword", take_field(text).bytes);
    chunk.show_text("text", text);
    if (!terminated_) {
      chunk.report("chunk.missing-field", "text ends without the NUL after its keyword");
    }
  }

 private:
  Gather<256> start_;
  bool terminated_ = false;
};

// Clause: draft 7, "text".
void check_keyword_and_text(Chunk& chunk) {
  chunk.stream_rest<KeywordAndText>();
}

// Clause: draft 7, "prnt".
void check_print_position(Chunk& chunk) {
  if (chunk.has_length(8)) {
    chunk.u32("x position");
    chunk.u32("y position");
  }
}

// Clause: draft 7, "time".
// The draft gives the minute's range as 0 to 23, an evident slip for 59.
void check_creation_time(Chunk& chunk) {
  check_time_stamp(chunk, 59);
}

/// The enclosed stream has a reader of its own, which in turn has none: there is no recursion.
class Thumbnail final : public Tail {
 public:
  explicit Thumbnail(Chunk& chunk) : reader_(*chunk.services().nested) {
    reader_.start(chunk.where().offset + kChunkHeaderSize, Role::thumbnail);
  }

  void feed(Chunk& /*chunk*/, Bytes data) override {
    reader_.framer().feed(data);
    if (reader_.framer().ended()) {
      leftover_.feed(data);
    }
  }

  void finish(Chunk& chunk) override {
    reader_.framer().finish();
    leftover_.report(chunk.reporter(), chunk.services().budget, chunk.where(), "trailer.padding",
                     "trailer.hidden-data", "after the thumbnail's EOIM");
  }

 private:
  ChunkReader& reader_;
  Leftover leftover_;
};

// Clause: draft 7, "thmb".
void check_thumbnail(Chunk& chunk) {
  if (chunk.services().nested == nullptr) {
    chunk.report("draft7.nested-thumbnail", "a thumbnail must not hold another thmb");
    return;
  }
  if (chunk.saw("IDAT")) {
    chunk.report("draft7.late-thumbnail", "thmb should come before IDAT");
  }
  chunk.stream_rest<Thumbnail>(chunk);
}

// Clause: draft 7, "Ancillary and Critical Chunks".
// Names of one case are the specification's to assign; mixed ones are private.
void check_unknown(Chunk& chunk) {
  const ChunkType type = chunk.where().chunk;
  const auto name = quote(as_bytes(chunk.name()));
  if (!type.is_ancillary()) {
    chunk.report("chunk.unknown-critical", "{} is an unknown critical chunk", name);
  } else if (!type.is_all_letters()) {
    chunk.report("draft7.type-not-letters", "chunk type {} should be four letters", name);
  } else if (std::ranges::all_of(chunk.name(), is_lower)) {
    chunk.report("chunk.unknown-public", "{} has an official name, but is not defined", name);
  } else {
    chunk.report("chunk.unknown-private", "{} is a private chunk of {}", name,
                 counted(chunk.length(), "byte"));
  }
}

using enum Count;
using enum Place;

constexpr auto kTable = std::to_array<ChunkSpec>({
    {"HEAD", kDraft7, once, first, check_head},
    {"IDAT", kDraft7, many, anywhere, check_idat, check_idat_at_end, {}, {.head_size = 0}},
    {"EOIM", kDraft7, once, anywhere, nullptr, check_iend_at_end},
    {"PLTE", kDraft7, once, before_idat, check_palette},
    {"gama", kDraft7, once, before_any_plte, check_gamma},
    {"trns", kDraft7, once, after_plte, check_transparency},
    {"bkgd", kDraft7, once, after_plte, check_bkgd},
    {"text", kDraft7, many, anywhere, check_keyword_and_text},
    {"phys", kDraft7, once, anywhere, check_phys},
    {"prnt", kDraft7, once, anywhere, check_print_position},
    {"time", kDraft7, once, anywhere, check_creation_time},
    {"thmb", kDraft7, once, anywhere, check_thumbnail},
});

}  // namespace

const Format& format() {
  static const Format format{.framing = kFraming,
                             .table = kTable,
                             .check_unknown = check_unknown,
                             .image_wrapper = Wrapper::none,
                             .nests = true,
                             .has_property_bits = false};
  return format;
}

}  // namespace pngvet::draft7
