// Conformance leaves resources out of scope, so a decoder may refuse any of these. It must not
// crash, hang or exhaust memory.

#include "recipes/recipes.hpp"
#include "writer/animation.hpp"

namespace corpus {
namespace {

constexpr std::size_t kMebibyte = 1 << 20;

Png declaring(std::uint32_t width, std::uint32_t height, Kind kind) {
  return Png(kind).set_rows(zeros(100)).set(ihdr(width, height, kind));
}

void add_false_sizes(Cases& cases) {
  const auto add = [&](const char* name, const char* description, const Png& png,
                       const char* rule) {
    cases.add(name, description, png).breaks(rule).strains_resources();
  };
  add("largest-size", "100 bytes of data for 2^31-1 squared pixels of 64 bits",
      declaring(kMax31, kMax31, kRgba16), "limit.pixels");
  add("one-row-over-pixel-limit", "100 bytes of data for 2^34 pixels and one more row",
      declaring(1 << 17, (1 << 17) + 1, kGrey1), "limit.pixels");
  for (const auto& [name, png] : {std::pair{"at-pixel-limit", declaring(1 << 17, 1 << 17, kGrey1)},
                                  {"widest", declaring(kMax31, 1, kRgba16)},
                                  {"widest-indexed", declaring(kMax31, 1, kIndexed8)},
                                  {"tallest", declaring(1, kMax31, kGrey8)},
                                  {"row-size-wraps", declaring((1 << 30) + 1, 1, kRgba8)},
                                  {"image-size-wraps", declaring(1 << 16, 1 << 16, kGrey8)}}) {
    add(name, "100 bytes of data for a size that a careless decoder allocates, or lets wrap",
        Png(png).focus_on("IDAT"), "image.too-little-data");
  }
  const Chunk longest{"tEXt", ended("Comment"), kMax31};
  const Png cut = card_with(longest);
  cases
      .add("longest-chunk", "tEXt declares 2^31-1 bytes, and the file ends",
           cut.bytes().substr(0, cut.focus_offset() + 16))
      .at(cut.focus_offset())
      .breaks("file.truncated")
      .strains_resources();
  add("largest-profile", "A small profile declares 4 GiB",
      card_with(iccp(u32(0xFFFF'FFFC) + icc_profile().substr(4))), "iccp.wrong-size");
}

}  // namespace

Png blank_image(std::uint32_t width, std::uint32_t height) {
  return Png({ihdr(width, height, kGrey1),
              {"IDAT", compress_run(zeros(1), std::size_t{height} * (1 + (width + 7) / 8) - 1)},
              {"IEND"}});
}

void add_resources(Cases& cases) {
  const auto add = [&](const char* name, const char* description, const Png& png) -> Verdicts {
    return cases.add(name, description, png).may_recover().strains_resources();
  };
  cases.section("resources", "conformance");
  add_false_sizes(cases);
  add("four-megapixels", "2,048 x 2,048 pixels in under a kilobyte", blank_image(2048, 2048));
  add("gigabyte-decoded", "16,384 x 16,384 pixels, a gibibyte of RGBA, in 33 kilobytes",
      blank_image(16384, 16384).focus_on("IHDR"))
      .draws("image.large-when-decoded")
      .not_for_decoders();
  add("million-wide", "One row of 1,000,001 pixels", blank_image(1'000'001, 1));
  add("million-tall", "1,000,001 rows of one pixel", blank_image(1, 1'000'001));
  add("text-bomb", "zTXt inflates to 32 MiB",
      card_with({"zTXt", ended("Comment") + u8(0) + compress_run("a", 32 * kMebibyte)}));
  add("data-bomb", "32 MiB of data follow the last row",
      Png(kGrey8).set({"IDAT", compress_run(rows_of(test_card(kGrey8)), 32 * kMebibyte)}))
      .breaks("image.too-much-data")
      .may_recover();
  Png chunks(kGrey8);
  chunks.chunks.insert(chunks.chunks.begin() + 1, 3000, {"IDAT"});
  add("3000-empty-chunks", "3,000 empty IDAT chunks precede the data", chunks);
  DeflateWriter blocks;
  for (int block = 0; block < 2000; ++block) {
    blocks.dynamic({lengths_of(257, {{256, 1}}), {0}}, Last::no).end();
  }
  add("2000-empty-blocks", "2,000 empty dynamic blocks precede the data",
      Png(kGrey8).set({"IDAT", zlib(blocks.stored(rows_of(test_card(kGrey8))))}));
  add("100-frames", "100 frames of one pixel",
      animation(std::vector<Frame>(100, {test_card(kGrey8, 1, 1)})));
}

}  // namespace corpus
