// Background colours, histograms and suggested palettes.

#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_background(Cases& cases, Kind kind) {
  const unsigned largest = kind.indexed() ? std::min(kind.max(), 15U) : kind.max();
  const auto with = [&](unsigned value) {
    return Png(kind).add(
        {"bKGD", kind.indexed() ? u8(value) : zeros(kind.colored() ? 4 : 0) + u16(value)});
  };
  cases.add(
      format("largest-{}", kind.name()),
      format("The background's last value is {}, the largest; the pixels do not change", largest),
      with(largest));
  if (kind.indexed()) {
    cases
        .add(format("past-palette-{}", kind.name()),
             "The background's index is one past the palette", with(largest + 1))
        .breaks("bkgd.index-out-of-range");
  } else if (kind.depth < 16) {
    cases
        .add(format("unused-bit-{}", kind.name()),
             "The first bit above the depth is set, which earlier editions forbid",
             with(largest + 1))
        .draws("bkgd.unused-bits")
        .invalid_in({Edition::png2, Edition::png1, Edition::draft10});
  }
  if (kind.depth == 8) {
    add_wrong_lengths(cases, with(0), "bKGD", kind.name() + '-');
  }
}

void add_histogram_zeros(Cases& cases, Kind kind) {
  // Only the last pixel could use the last entry; the padding bits spell it too.
  Picture card = test_card(kind, 7, 7, 0, 256);
  std::ranges::replace(card.samples, kind.max(), 0U);
  std::vector<unsigned> frequencies(kind.max() + 1, 65535);
  frequencies.back() = 0;
  const RowFormat rows{Filter::cycling, false, true};
  cases.add(format("zero-for-unused-{}", kind.name()),
            "An entry that no pixel uses has frequency 0", Png(card, rows).add(hist(frequencies)));
  card.set_pixel(6, 6, {kind.max()});
  cases
      .add(format("zero-for-used-{}", kind.name()),
           "An entry that only the last pixel uses has frequency 0",
           Png(card, rows).add(hist(frequencies)))
      .breaks("hist.zero-for-used-color");
}

void add_histograms(Cases& cases) {
  cases.section("hist", "hIST");
  for (const Kind kind : {kIndexed1, kIndexed2, kIndexed4, kIndexed8}) {
    add_histogram_zeros(cases, kind);
  }
  for (const std::size_t size : {0U, 30U, 31U, 33U, 34U}) {
    cases
        .add(format("length-{}", size), format("hIST has {} bytes for 16 entries", size),
             Png(kIndexed8).add({"hIST", Data(size, '\1')}))
        .breaks("hist.wrong-entry-count");
  }
  cases.add("without-plte", "A histogram with no palette", card_with(hist({1, 1})))
      .breaks("hist.without-plte");
  cases.add("of-suggested-palette", "A histogram for a truecolor image's palette",
            card_with(plte(2)).add(hist({2, 1})));
  cases
      .add("zero-in-suggested-palette", "A suggested palette's entry has frequency 0",
           card_with(plte(2)).add(hist({2, 0})))
      .draws("hist.zero-in-suggested-palette");
}

void add_suggested_palettes(Cases& cases) {
  cases.section("splt", "sPLT");
  for (const unsigned depth : {8U, 16U}) {
    const Chunk chunk = splt("Few", depth);
    cases.add(format("depth-{}-no-entries", depth), "A suggested palette may be empty",
              card_with(splt("None", depth, {})));
    cases.add(format("depth-{}-equal-frequencies", depth), "300 entries, all of frequency 65535",
              card_with(splt("Many", depth, std::vector(300, 65535U))));
    cases
        .add(format("depth-{}-rising", depth),
             "The last entry is one more frequent than the one before",
             card_with(splt("Few", depth, {256, 255, 256})))
        .breaks("splt.rising-frequency");
    cases
        .add(format("depth-{}-byte-short", depth), "The last entry lacks a byte",
             card_with(chunk.resized(chunk.data.size() - 1)))
        .breaks("splt.partial-entry");
    cases
        .add(format("depth-{}-byte-over", depth), "A byte follows the last entry",
             card_with(chunk.resized(chunk.data.size() + 1)))
        .breaks("splt.partial-entry");
  }
  for (const unsigned depth : {0U, 7U, 9U, 15U, 17U}) {
    cases
        .add(format("depth-{}", depth), format("The sample depth is {}", depth),
             card_with(splt("Few", depth)))
        .breaks("splt.bad-depth");
  }
  cases.add("no-depth", "sPLT ends after its name", card_with({"sPLT", ended("Few")}))
      .breaks("chunk.missing-field");
  cases.add("in-grey", "sPLT is allowed in a greyscale image", Png(kGrey8).add(splt()));
  cases.add("similar-names", "Names that differ only in case or length are different",
            card_with(splt("Few")).add(splt("few")).add(splt("Fewer")));
  cases
      .add("same-name", "The third palette has the name of the first",
           card_with(splt("Few")).add(splt("Other")).add(splt("Few", 16)))
      .breaks("splt.duplicate-name");
}

}  // namespace

void add_palettes(Cases& cases) {
  cases.section("bkgd", "bKGD");
  for (const Kind kind : kKinds) {
    add_background(cases, kind);
  }
  add_histograms(cases);
  add_suggested_palettes(cases);
}

}  // namespace corpus
