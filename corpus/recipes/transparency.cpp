#include "recipes/recipes.hpp"

namespace corpus {
namespace {

/// The letter's colour is the transparent one.
Picture keyed(Kind kind) {
  Picture card = test_card(kind);
  card.transparent = card.pixel(1, 1);
  return card;
}

void add_color_key(Cases& cases, Kind kind) {
  const Png base(keyed(kind));
  cases.add(format("key-{}", kind.name()), format("One {} colour is transparent", kind.name()),
            base);
  Picture black = keyed(kind);
  black.transparent.assign(kind.channels(), 0);
  black.set_pixel(0, 0, black.transparent);
  cases.add(format("key-black-{}", kind.name()),
            "The transparent colour is zero, which is not the same as none",
            Png(black, {.interlaced = true}));
  if (kind.depth < 16) {
    const unsigned sample = keyed(kind).transparent[0] | (kind.max() + 1);
    cases
        .add(format("unused-bit-{}", kind.name()),
             "The first bit above the depth is set, and must be masked; earlier editions forbid it",
             Png(base).patch("tRNS", 0, u16(sample)))
        .draws("trns.unused-bits")
        .invalid_in({Edition::png2, Edition::png1, Edition::draft10});
  }
}

/// Each row differs from the transparent colour in one bit of one byte.
void add_near_misses(Cases& cases, Kind kind) {
  Picture card = test_card(kind, 8, 1 + kind.channels() * kind.depth / 8);
  card.transparent.assign(kind.channels(), 0x8040U & kind.max());
  for (std::uint32_t y = 0; y < card.height; ++y) {
    std::vector<unsigned> color = card.transparent;
    if (y > 0) {
      color[(y - 1) % kind.channels()] ^= y > kind.channels() ? 0x100U : 1U;
    }
    for (std::uint32_t x = 0; x < card.width; ++x) {
      card.set_pixel(x, y, color);
    }
  }
  cases.add(format("near-miss-{}", kind.name()),
            "Only the first row is transparent; each other row misses by one bit of one byte",
            Png(card));
}

void add_alpha_table(Cases& cases, Kind kind) {
  Picture card = test_card(kind, 8, 8, 0, 256);
  const std::size_t entries = card.palette.size() / 3;
  for (std::size_t index = 0; index < entries; ++index) {
    card.alpha += u8(index * 254 / (entries - 1));
  }
  cases.add(format("table-{}", kind.name()),
            format("An alpha value for each of {} entries", entries), Png(card));
  cases
      .add(format("too-many-{}", kind.name()),
           format("{} alpha values for {} entries", entries + 1, entries),
           Png(card).set({"tRNS", card.alpha + '\0'}))
      .breaks("trns.too-many-entries");
  card.alpha.resize(entries / 2);
  cases.add(format("short-table-{}", kind.name()), "Entries without an alpha value are opaque",
            Png(card));
}

/// `pngvet-suite fuzz` found both against Pillow.
void add_found_by_fuzzing(Cases& cases) {
  Picture indexed = test_card(kIndexed8, 8, 8, 0, 2);
  indexed.alpha = u8(0) + u8('\n');
  cases.add("found-last-alpha-10", "The last alpha value is 10, which as text would end a line",
            Png(indexed));
  Picture deep = test_card(kRgb16);
  deep.transparent = {0x0102, 0x0304, 0x0506};
  deep.set_pixel(0, 0, deep.transparent);
  deep.set_pixel(1, 0, {0x0202, 0x0404, 0x0606});
  cases.add(
      "found-key-of-unequal-bytes",
      "The two bytes of each sample of the key differ, and an opaque pixel repeats the low ones",
      Png(deep));
}

}  // namespace

void add_transparency(Cases& cases) {
  cases.section("trns", "tRNS");
  for (const Kind kind : kKinds) {
    if (kind.indexed()) {
      add_alpha_table(cases, kind);
    } else if (kind.has_alpha()) {
      cases
          .add(format("with-{}", kind.name()), "tRNS in an image that has an alpha channel",
               Png(kind).add({"tRNS", zeros(kind.colored() ? 6 : 2)}))
          .breaks("trns.forbidden");
    } else {
      add_color_key(cases, kind);
    }
  }
  for (const Kind kind : {kGrey8, kGrey16, kRgb8, kRgb16}) {
    add_near_misses(cases, kind);
  }
  add_found_by_fuzzing(cases);
  add_wrong_lengths(cases, Png(keyed(kGrey8)), "tRNS", "grey-");
  add_wrong_lengths(cases, Png(keyed(kRgb8)), "tRNS", "rgb-");
  cases.add("key-with-suggested-palette",
            "With a suggested palette, tRNS still holds a colour and not a table",
            Png(keyed(kRgb8)).after("IHDR", plte(8)));
  cases.add("empty", "tRNS has no alpha values", Png(kIndexed8).add({"tRNS"})).draws("trns.empty");
  cases
      .add("too-many-entries", "Three alpha values for a palette of two",
           Png(test_card(kIndexed8, 8, 8, 0, 2)).add({"tRNS", bytes({0, 128, 255})}))
      .breaks("trns.too-many-entries");
}

}  // namespace corpus
