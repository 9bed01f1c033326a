#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_header_fields(Cases& cases) {
  for (const auto& [name, offset] : {std::pair{"width", 0U}, {"height", 4U}}) {
    for (const std::uint32_t size : {0U, kMax31 + 1, 0xFFFF'FFFFU}) {
      cases
          .add(format("{}-{}", name, size), format("The {} is {}", name, size),
               Png(kRgb8).patch("IHDR", offset, u32(size)))
          .breaks("ihdr.bad-size")
          .must_reject();
    }
  }
  for (const unsigned type : {1U, 5U, 7U, 8U, 128U, 255U}) {
    cases
        .add(format("color-type-{}", type), format("The colour type is {}", type),
             Png(kGrey8).patch("IHDR", 9, u8(type)))
        .breaks("ihdr.bad-color-type")
        .must_reject();
  }
  for (const auto& [name, offset, first_bad] :
       {std::tuple{"compression", 10U, 1U}, {"filter", 11U, 1U}, {"interlace", 12U, 2U}}) {
    for (const unsigned method : {first_bad, 64U, 128U}) {
      cases
          .add(format("{}-method-{}", name, method), format("The {} method is {}", name, method),
               Png(kRgb8).patch("IHDR", offset, u8(method)))
          .breaks(format("ihdr.bad-{}-method", name))
          .must_reject();
    }
  }
}

/// Where it can, the data suits the forbidden depth, so that only the header check can object.
void add_bit_depths(Cases& cases, Kind legal) {
  for (const unsigned depth : {0U, 1U, 2U, 3U, 4U, 12U, 16U, 24U, 32U, 128U}) {
    const Kind kind{legal.color_type, depth};
    const auto is_same = [&](Kind other) { return other.name() == kind.name(); };
    if (std::ranges::any_of(kKinds, is_same)) {
      continue;
    }
    cases
        .add(format("depth-{}", kind.name()),
             format("Bit depth {} with colour type {}", depth, kind.color_type),
             Png(test_card(legal, 8, 8, 0, 1))
                 .set_rows(zeros(8 * (1 + std::size_t{depth} * kind.channels())))
                 .set(ihdr(8, 8, kind)))
        .breaks("ihdr.bad-bit-depth")
        .must_reject();
  }
}

void add_headers(Cases& cases) {
  const Png base(kRgb8);
  cases.section("ihdr", "IHDR");
  add_header_fields(cases);
  for (const Kind kind : {kGrey8, kRgb8, kIndexed8, kGreyAlpha8, kRgba8}) {
    add_bit_depths(cases, kind);
  }
  add_wrong_lengths(cases, base, "IHDR");
  cases.add("missing", "There is no IHDR", Png(base).remove("IHDR")).breaks("ihdr.not-first");
  cases.add("after-gama", "gAMA comes before IHDR", Png(base).before("IHDR", gama()))
      .breaks("ihdr.not-first")
      .should_reject();
  cases
      .add("after-private-chunk", "An empty private chunk comes before IHDR",
           Png(base).before("IHDR", {"prVt"}))
      .draws("chunk.unknown-private")
      .breaks("ihdr.not-first")
      .should_reject();
  cases.add("twice", "IHDR appears twice", Png(base).add(base.get("IHDR")))
      .breaks("chunk.duplicate");
  cases
      .add("twice-with-other-size", "A second IHDR after the image data gives another size",
           Png(base).append(ihdr(64, 64, kRgb8)))
      .breaks("chunk.duplicate");
}

void add_palette_sizes(Cases& cases, Kind kind) {
  const unsigned most = kind.max() + 1;
  Picture full = test_card(kind, 16, 16, 0, most);
  for (std::size_t i = 0; i < full.samples.size(); ++i) {
    full.samples[i] = static_cast<unsigned>(i % most);
  }
  cases.add(format("full-{}", kind.name()), format("A palette of {} entries, all used", most),
            Png(full));
  cases.add(format("one-entry-{}", kind.name()), "A palette of one entry",
            Png(test_card(kind, 8, 8, 0, 1)));
  cases
      .add(format("too-many-{}", kind.name()),
           format("A palette of {} entries at bit depth {}", most + 1, kind.depth),
           Png(full).set(plte(most + 1)))
      .breaks("plte.too-many-entries");
}

void add_palette_chunks(Cases& cases) {
  const Png base(kIndexed8);
  cases.section("plte", "PLTE");
  for (const Kind kind : {kIndexed1, kIndexed2, kIndexed4, kIndexed8}) {
    add_palette_sizes(cases, kind);
  }
  for (const Kind kind : {kRgb8, kRgb16, kRgba8, kRgba16}) {
    cases.add(format("suggested-{}", kind.name()),
              "A suggested palette of 256 entries, which must not affect the pixels",
              Png(kind).add(plte(256)));
  }
  cases.add("suggested-too-many", "A suggested palette of 257 entries", Png(kRgb16).add(plte(257)))
      .breaks("plte.too-many-entries")
      .may_recover();
  for (const Kind kind : {kGrey8, kGreyAlpha8}) {
    cases
        .add(format("in-{}", kind.name()), "A greyscale image has a palette",
             Png(kind).add(plte(2)))
        .breaks("plte.forbidden")
        .may_recover();
  }
  for (const std::size_t size : {0U, 49U, 50U}) {
    cases
        .add(format("length-{}", size), format("PLTE has {} bytes", size),
             Png(base).set(base.get("PLTE").resized(size)))
        .breaks("plte.bad-length");
  }
  cases.add("missing", "An indexed image has no palette", Png(base).remove("PLTE"))
      .breaks("plte.missing");
  cases.add("twice", "PLTE appears twice", Png(base).add(plte(16))).breaks("chunk.duplicate");
  cases
      .add("after-idat", "The palette follows the image data",
           Png(base).remove("PLTE").append(base.get("PLTE")))
      .breaks("order.after-idat");
}

}  // namespace

void add_critical_chunks(Cases& cases) {
  add_headers(cases);
  add_palette_chunks(cases);
  cases.section("iend", "IEND");
  cases.add("holds-a-nul", "IEND holds one NUL", Png(kRgb8).set({"IEND", zeros(1)}))
      .breaks("iend.padding")
      .may_recover();
  cases.add("holds-data", "IEND holds text", Png(kRgb8).set({"IEND", "stowaway"}))
      .breaks("iend.hidden-data")
      .may_recover();
}

}  // namespace corpus
