#include "recipes/recipes.hpp"

namespace corpus {
namespace {

std::string_view order_name(bool interlaced) {
  return interlaced ? "adam7" : "plain";
}

void add_every_filter(Cases& cases, Kind kind, bool interlaced) {
  cases.section("formats", interlaced ? "interlacing" : "IHDR");
  for (std::size_t filter = 0; filter < kFilterNames.size(); ++filter) {
    // The heights differ so that no two files are alike where adaptive filtering picks one type.
    const Picture card = test_card(kind, 19, filter < 5 ? 17 : 18, 0, 200);
    cases.add(format("{}-{}-{}", kind.name(), kFilterNames.at(filter), order_name(interlaced)),
              format("A {} image with {} filtering, {}interlaced", kind.name(),
                     kFilterNames.at(filter), interlaced ? "" : "not "),
              Png(card, {static_cast<Filter>(filter), interlaced}, {Blocks::dynamic}));
  }
}

/// Every width and height for a few kinds, and the squares for the rest.
void add_small_sizes(Cases& cases, Kind kind, bool interlaced) {
  const std::string name = kind.name();
  const bool every_size =
      name == "grey1" || name == "indexed2" || name == "rgb8" || name == "rgba16";
  cases.section("sizes", interlaced ? "interlacing" : "scanlines");
  for (std::uint32_t width = 1; width <= 9; ++width) {
    for (std::uint32_t height = every_size ? 1 : width; height <= (every_size ? 9 : width);
         ++height) {
      cases.add(format("{}-{}x{}-{}", name, width, height, order_name(interlaced)),
                format("A {} image of {} x {}, {}", name, width, height,
                       interlaced ? "whose Adam7 passes are short or empty"
                                  : "whose rows are shorter than a decoder's blocks"),
                Png(test_card(kind, width, height, 1), {Filter::cycling, interlaced}));
    }
  }
}

void add_padding_bits(Cases& cases, Kind kind, bool interlaced) {
  cases.section("padding", "scanlines");
  for (const std::uint32_t width : {1U, 7U, 9U}) {
    // With the last entry missing, the padding would be out of range if it were a pixel.
    cases.add(format("{}-width-{}-{}", kind.name(), width, order_name(interlaced)),
              format("The unused bits that end each {} row of width {} are ones, which must not be "
                     "read as pixels",
                     kind.name(), width),
              Png(test_card(kind, width, 10, 0, kind.max()), {Filter::cycling, interlaced, true}));
  }
}

}  // namespace

void add_pixel_formats(Cases& cases) {
  cases.section("basic", "conformance");
  cases.add("simplest", "An opaque 8-bit truecolor image, unfiltered, in one stored block",
            Png(test_card(kRgb8), {}, {Blocks::stored}));
  for (const Kind kind : kKinds) {
    for (const bool interlaced : {false, true}) {
      add_every_filter(cases, kind, interlaced);
      add_small_sizes(cases, kind, interlaced);
      if (kind.depth < 8) {
        add_padding_bits(cases, kind, interlaced);
      }
    }
  }
}

}  // namespace corpus
