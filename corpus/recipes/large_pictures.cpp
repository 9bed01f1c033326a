// Pictures of the sizes that people have, written as encoders write them.

#include <cmath>

#include "recipes/recipes.hpp"
#include "writer/scene.hpp"

namespace corpus {
namespace {

constexpr Compression kAsEncodersDo{Blocks::dynamic, 15, 40'000};

const char* layout_name(bool interlaced) {
  return interlaced ? "adam7" : "plain";
}

/// A scene of about 128 KiB, whose width is odd, so that no pass and no byte comes out even.
Picture medium_scene(Kind kind, std::uint64_t seed) {
  const unsigned pixels = 8 * 131'072 / (kind.channels() * kind.depth);
  const unsigned width = static_cast<unsigned>(1.2 * std::sqrt(pixels)) | 1U;
  return scene(kind, width, pixels / width + 1, seed);
}

void add_medium_pictures(Cases& cases, bool interlaced) {
  for (const Kind kind : kKinds) {
    cases.add_large(
        format("{}-{}-one-idat", kind.name(), layout_name(interlaced)),
        "128 KiB of rows in one IDAT, with each filter in turn", [=] {
          return Png(medium_scene(kind, 1), {Filter::cycling, interlaced}, kAsEncodersDo);
        });
    // Encoders leave indices and packed samples unfiltered.
    const Filter filter = kind.indexed() || kind.depth < 8 ? Filter::none : Filter::adaptive;
    cases.add_large(
        format("{}-{}-many-idat", kind.name(), layout_name(interlaced)),
        "128 KiB of rows in IDAT chunks of 8 KiB, filtered as encoders do", [=] {
          return Png(medium_scene(kind, 2), {filter, interlaced}, kAsEncodersDo).split_all(8192);
        });
  }
  for (const Kind kind : {kGrey8, kRgb8, kRgba16}) {
    for (unsigned type = 0; type < 5; ++type) {
      cases.add_large(
          format("{}-{}-{}", kind.name(), layout_name(interlaced), kFilterNames.at(type)),
          "128 KiB of rows with one filter, in blocks of each type", [=] {
            return Png(medium_scene(kind, 3), {static_cast<Filter>(type), interlaced},
                       {Blocks::mixed, 15, 30'000});
          });
    }
  }
}

void add_great_pictures(Cases& cases) {
  cases.add_large("four-megapixels", "2,048 x 2,048 truecolor pixels, in several megabytes", [] {
    return Png(scene(kRgb8, 2048, 2048), {Filter::cycling}, kAsEncodersDo).split_all(65'536);
  });
  cases.add_large("megabytes-adam7", "3 MiB of interlaced rows in one IDAT", [] {
    return Png(scene(kRgba8, 1021, 770), {Filter::cycling, true}, kAsEncodersDo);
  });
  cases.add_large("megabytes-16-bit", "3 MiB of 16-bit rows in one IDAT",
                  [] { return Png(scene(kRgba16, 700, 562), {Filter::paeth}, kAsEncodersDo); });
  cases.add_large("megabytes-indexed", "1.5 megapixels with a palette and transparency", [] {
    Picture picture = scene(kIndexed8, 1500, 1000);
    picture.alpha = Dice(1).noise(200);
    return Png(picture, {}, kAsEncodersDo).split_all(32'768);
  });
  for (const bool interlaced : {false, true}) {
    for (const Kind kind : {kGrey2, kRgb8}) {
      cases.add_large(
          format("wide-{}-{}", kind.name(), layout_name(interlaced)),
          "Filtered rows of 66,001 pixels", [=] {
            return Png(scene(kind, 66'001, 5), {Filter::cycling, interlaced}, kAsEncodersDo);
          });
      cases.add_large(
          format("tall-{}-{}", kind.name(), layout_name(interlaced)), "66,001 filtered rows", [=] {
            return Png(scene(kind, 5, 66'001), {Filter::cycling, interlaced}, kAsEncodersDo);
          });
    }
  }
}

void add_white_pictures(Cases& cases) {
  for (const auto& [name, blocks] :
       {std::pair{"stored", Blocks::stored}, {"matches", Blocks::dynamic}}) {
    cases.add_large(format("adler-white-{}", name),
                    "Long runs of 0xFF overflow sums that are reduced too seldom", [type = blocks] {
                      Picture picture{kRgba8, 5000, 20};
                      picture.samples.assign(picture.index_of(0, picture.height), 255);
                      return Png(picture, {}, {type});
                    });
  }
}

}  // namespace

void add_large_pictures(Cases& cases) {
  cases.section("large", "conformance");
  add_medium_pictures(cases, false);
  add_medium_pictures(cases, true);
  add_great_pictures(cases);
  cases.section("large", "zlib");
  add_white_pictures(cases);
}

}  // namespace corpus
