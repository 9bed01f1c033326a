// Files that end early, with the rows that a decoder can still give.

#include "recipes/recipes.hpp"
#include "traits/stream_facts.hpp"
#include "writer/animation.hpp"
#include "writer/dice.hpp"

namespace corpus {
namespace {

/// A decoder may read this far ahead, and so keep back what these last bytes hold.
constexpr std::size_t kLookahead = 8;
constexpr std::size_t kChunkHeader = 8;

/// The grain makes each row take a fair share of the stream.
Picture grainy(Kind kind, std::uint32_t width = 64, std::uint32_t height = 24) {
  Picture picture = test_card(kind, width, height);
  Dice dice(kind.depth);
  for (unsigned& sample : picture.samples) {
    sample ^= dice.below(2);
  }
  return picture;
}

std::vector<std::uint32_t> rows_below(std::size_t end, unsigned step = 1) {
  std::vector<std::uint32_t> rows;
  for (std::uint32_t y = 0; y < end; y += step) {
    rows.push_back(y);
  }
  return rows;
}

std::vector<std::uint32_t> rows_within(const Picture& picture, std::string_view stream) {
  stream.remove_suffix(kLookahead);
  const std::size_t row_size = rows_of(picture).size() / picture.height;
  return rows_below(trace_stream(stream, SIZE_MAX).content.size() / row_size);
}

void add_halved(Cases& cases, const std::string& name, const Picture& picture, Blocks blocks) {
  const Png png(picture, {Filter::cycling}, {blocks});
  const Data half = png.get("IDAT").data.substr(0, png.get("IDAT").data.size() * 2 / 3);
  cases
      .add_cut(name, "The file is cut within its only IDAT", png,
               png.offset_of(png.index_of("IDAT")) + kChunkHeader + half.size())
      .recovers("truncation", rows_within(picture, half));
}

void add_cuts_among_chunks(Cases& cases) {
  const Picture picture = grainy(kRgb8);
  const Png whole(picture, {Filter::paeth});
  const Data& stream = whole.get("IDAT").data;
  const std::size_t half = stream.size() / 2;
  const Png split = Png(whole).split("IDAT", {half});
  const std::size_t second = split.offset_of(split.index_of("IDAT", 1));
  for (const auto& [name, more] :
       {std::pair{"between-idats", 0U}, {"in-idat-header", 5U}, {"in-second-idat", 20U}}) {
    cases.add_cut(name, "The first of two IDAT chunks is whole", split, second + more)
        .recovers("truncation", rows_within(picture, stream.substr(0, half)));
  }
  const std::size_t iend = whole.offset_of(whole.index_of("IEND"));
  for (const auto& [name, size] : {std::pair{"in-adler", iend - 6},
                                   {"in-last-crc", iend - 2},
                                   {"before-iend", iend},
                                   {"in-iend", iend + 10}}) {
    cases.add_cut(name, "The file is cut after its last pixel", whole, size).recovers("truncation");
  }
}

/// An inflater that reads ahead meets the end of its input, at each place within a byte.
void add_streams_without_checksum(Cases& cases) {
  cases.section("cut", "compression");
  for (std::uint32_t width = 1; width <= 8; ++width) {
    // Each of these samples has a code of nine bits.
    const Picture picture{kGrey8, width, 1, std::vector<unsigned>(width, 200)};
    const Data stream =
        zlib_header() + DeflateWriter().fixed().literals(rows_of(picture)).end().stream();
    cases
        .add(format("no-adler-{}", width), "The stream ends with its last code",
             Png(picture).set({"IDAT", stream}))
        .breaks("zlib.truncated")
        .recovers("checksums");
  }
}

}  // namespace

void add_cuts(Cases& cases) {
  cases.section("cut", "layout");
  for (const Kind kind : {kGrey1, kIndexed4, kRgb8, kRgba16}) {
    add_halved(cases, kind.name(), grainy(kind), Blocks::dynamic);
  }
  add_halved(cases, "stored", grainy(kRgb8, 24), Blocks::stored);
  add_halved(cases, "beyond-the-window", test_card(kRgb8, 200, 150), Blocks::fixed);
  add_cuts_among_chunks(cases);

  const Png interlaced(grainy(kRgb8), {Filter::sub, true});
  cases
      .add_cut("adam7", "The file is cut in the last pass, so the even rows are whole", interlaced,
               interlaced.bytes().size() * 4 / 5)
      .recovers("truncation", rows_below(24, 2));
  const Png film = animation({{grainy(kRgb8, 12, 12)}, {test_card(kRgb8, 12, 12, 1)}});
  cases
      .add_cut("in-second-frame", "The file is cut within an animation's second frame", film,
               film.bytes().size() - 40)
      .recovers("animation");
  add_streams_without_checksum(cases);
}

}  // namespace corpus
