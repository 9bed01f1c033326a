#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_splits(Cases& cases) {
  const Png base(test_card(kGrey4, 8, 8), {}, {Blocks::dynamic});
  const std::size_t size = base.get("IDAT").data.size();
  cases.section("idat", "scanlines");
  for (std::size_t at = 0; at <= size; ++at) {
    cases.add(format("split-at-{:02}", at),
              format("A zlib stream of {} bytes, split between two chunks after {}", size, at),
              Png(base).split("IDAT", {at}));
  }
  cases.add("single-bytes", "Every byte of the stream has a chunk of its own",
            Png(base).split("IDAT", std::vector<std::size_t>(size - 1, 1)));
  cases.add("empty-chunks", "Empty IDAT chunks come first, last and in between",
            Png(base).split("IDAT", {0, 0, 1, 0, 9, 0, 0, size, 0}));
  cases.section("idat", "IDAT");
  cases
      .add("text-between", "tEXt lies between two IDAT chunks",
           Png(base).split("IDAT", {9}).after("IDAT", text()).focus_on("IDAT", 1))
      .breaks("idat.not-consecutive");
  cases
      .add("text-before-empty-last", "tEXt lies between the whole stream and an empty IDAT",
           Png(base).append(text()).append({"IDAT"}))
      .breaks("idat.not-consecutive")
      .may_recover();
  cases.add("missing", "There is no IDAT", Png(base).remove("IDAT")).breaks("idat.missing");
  cases.add("only-empty", "The only IDAT is empty", Png(base).set({"IDAT"}))
      .breaks("zlib.truncated");
}

void add_spare_bytes(Cases& cases) {
  const Png base(kRgb8);
  const Data stream = base.get("IDAT").data;
  for (const Sample& sample : std::to_array<Sample>({
           {"one-nul", zeros(1), "image.padding"},
           {"4096-nuls", zeros(4096), "image.padding"},
           {"4097-nuls", zeros(4097), "image.hidden-data"},
           {"text", "left in the buffer", "image.hidden-data"},
           {"second-stream", stream, "image.hidden-data"},
       })) {
    cases
        .add(format("spare-{}", sample.name),
             format("Unused bytes end the last IDAT, which decoders should skip: {}", sample.name),
             Png(base).set({"IDAT", stream + sample.value}))
        .draws(std::string(sample.rule))
        .may_recover();
  }
  cases
      .add("spare-chunk", "A further IDAT follows the end of the stream",
           Png(base).append({"IDAT", "stowaway"}))
      .draws("image.hidden-data")
      .may_recover();
}

void add_wrong_sizes(Cases& cases, Kind kind, bool interlaced) {
  const Picture card = test_card(kind, 5, 5);
  const Png base(card, {.interlaced = interlaced});
  const Data rows = rows_of(card, {.interlaced = interlaced});
  const std::string name = kind.name() + (interlaced ? "-adam7" : "");
  cases
      .add(format("byte-short-{}", name), "The stream inflates to one byte too few",
           Png(base).set_rows(rows.substr(0, rows.size() - 1)))
      .breaks("image.too-little-data");
  cases
      .add(format("byte-over-{}", name), "The stream inflates to one byte too many",
           Png(base).set_rows(rows + '\0'))
      .breaks("image.too-much-data")
      .may_recover();
}

void add_data_sizes(Cases& cases) {
  cases.section("rows", "scanlines");
  for (const Kind kind : {kGrey1, kIndexed4, kRgb8, kRgba16}) {
    add_wrong_sizes(cases, kind, false);
    add_wrong_sizes(cases, kind, true);
  }
  const Data rows = rows_of(test_card(kGrey8));
  cases
      .add("row-short", "The last row is missing",
           Png(kGrey8).set_rows(rows.substr(0, rows.size() - 9)))
      .breaks("image.too-little-data");
  cases.add("none", "A sound stream inflates to nothing", Png(kGrey8).set_rows(""))
      .breaks("image.too-little-data");
  cases
      .add("cropped-by-height", "Eight more rows follow the declared height",
           Png(kGrey8).set_rows(rows + rows))
      .breaks("image.too-much-data")
      .may_recover();
  const Png dot(test_card(kGrey8, 1, 1), {.interlaced = true});
  cases
      .add("filter-bytes-in-empty-passes",
           "A 1 x 1 interlaced image has filter bytes for its six empty passes",
           Png(dot).set_rows(rows_of(test_card(kGrey8, 1, 1)) + zeros(6)))
      .breaks("image.too-much-data")
      .may_recover();
  const Picture square = test_card(kGrey8, 2, 2);
  cases
      .add("last-pass-missing", "An interlaced image stops after pass 6",
           Png(square, {.interlaced = true})
               .set_rows(rows_of(square, {.interlaced = true}).substr(0, 4)))
      .breaks("image.too-little-data");
}

void add_stray_index(Cases& cases, Kind kind, const RowFormat& rows, std::uint32_t corner) {
  Picture card = test_card(kind, 9, 9, 0, kind.max());
  card.set_pixel(corner, corner, {kind.max()});
  const std::string_view filter = kFilterNames.at(static_cast<std::size_t>(rows.filter));
  cases
      .add(format("{}-{}-{}{}", kind.name(), corner == 0 ? "first" : "last", filter,
                  rows.interlaced ? "-adam7" : ""),
           format("The {} pixel's index is one past the palette, and must show as opaque black",
                  corner == 0 ? "first" : "last"),
           Png(card, rows).focus_on("IDAT"))
      .breaks("image.index-out-of-range")
      .must_accept();
}

void add_stray_indices(Cases& cases) {
  cases.section("index", "PLTE");
  for (const Kind kind : {kIndexed1, kIndexed2, kIndexed4, kIndexed8}) {
    add_stray_index(cases, kind, {}, 0);
    add_stray_index(cases, kind, {Filter::paeth, true}, 8);
    for (const Filter filter :
         {Filter::none, Filter::sub, Filter::up, Filter::average, Filter::paeth}) {
      add_stray_index(cases, kind, {filter}, 8);
    }
  }
  for (const Kind kind : {kIndexed1, kIndexed2, kIndexed4, kIndexed8}) {
    for (const std::uint32_t x : {64U, 71U}) {
      Picture wide = test_card(kind, 200, 2, 0, kind.max());
      wide.set_pixel(x, 1, {kind.max()});
      cases
          .add(format("{}-wide-column-{}", kind.name(), x),
               "An index in the middle of a long row is one past the palette",
               Png(wide).focus_on("IDAT"))
          .breaks("image.index-out-of-range")
          .must_accept();
    }
  }
  Picture card = test_card(kIndexed8);
  card.alpha = zeros(16);
  card.set_pixel(3, 3, {255});
  cases
      .add("with-transparent-palette",
           "Index 255 among 16 transparent entries must still be opaque black",
           Png(card).focus_on("IDAT"))
      .breaks("image.index-out-of-range")
      .must_accept();
}

}  // namespace

void add_image_data(Cases& cases) {
  add_splits(cases);
  add_spare_bytes(cases);
  add_data_sizes(cases);
  add_stray_indices(cases);
}

}  // namespace corpus
