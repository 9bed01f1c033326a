#include "writer/draft7.hpp"

#include "recipes/recipes.hpp"

namespace corpus {
namespace {

Png early(Kind kind = kRgb8) {
  return draft7::file_of(test_card(kind));
}

Chunk thumbnail_of(const Png& png) {
  return {"thmb", png.bytes().substr(kSignature.size())};
}

void add_early_formats(Cases& cases, Kind kind) {
  constexpr std::array kNames{"none", "cross", "sub"};
  for (unsigned filter = 0; filter < (kind.indexed() ? 1 : 3); ++filter) {
    for (const bool interlaced : {false, true}) {
      cases.add(format("{}-{}{}", kind.name(), kNames.at(filter), interlaced ? "-interlaced" : ""),
                format("A {} image with filter {}{}", kind.name(), kNames.at(filter),
                       interlaced ? ", interlaced by lines" : ""),
                draft7::file_of(test_card(kind, 13, 11), static_cast<draft7::Filter>(filter),
                                interlaced));
    }
  }
}

void add_early_headers(Cases& cases) {
  cases.section("draft7", "IHDR");
  for (const Kind kind : kKinds) {
    if (kind.color_type != kGreyAlpha8.color_type) {
      add_early_formats(cases, kind);
    }
  }
  for (std::uint32_t height = 1; height <= 5; ++height) {
    cases.add(format("interlaced-height-{}", height), "Line interlacing with passes that are empty",
              draft7::file_of(test_card(kGrey8, 4, height), draft7::Filter::sub, true));
  }
  for (const auto& [name, offset, value, rule] :
       {std::tuple{"width-0", 0U, u32(0), "ihdr.bad-size"},
        {"height-2-31", 4U, u32(kMax31 + 1), "ihdr.bad-size"},
        {"rgb-depth-4", 8U, u8(4), "ihdr.bad-bit-depth"},
        {"color-type-0", 9U, u8(0), "draft7.bad-color-type"},
        {"color-type-5", 9U, u8(5), "draft7.bad-color-type"},
        {"compression-1", 10U, u8(1), "ihdr.bad-compression-method"},
        {"filter-3", 11U, u8(3), "draft7.bad-filter-type"},
        {"interlace-2", 12U, u8(2), "ihdr.bad-interlace-method"}}) {
    cases.add(name, format("HEAD has {}", name), early().patch("HEAD", offset, value)).breaks(rule);
  }
  cases
      .add("filtered-palette",
           "A palette image names the sub filter, but its indices are not filtered",
           early(kIndexed8).patch("HEAD", 11, u8(2)))
      .draws("draft7.filtered-palette");
  cases.add("head-twice", "HEAD appears twice", early().add(early().get("HEAD")))
      .breaks("chunk.duplicate");
  cases.add("head-length-18", "HEAD has a spare byte", early().set(early().get("HEAD").resized(14)))
      .breaks("chunk.wrong-length");
}

void add_early_framing(Cases& cases) {
  cases.section("draft7", "layout");
  cases.add("head-crc", "One bit of HEAD's CRC is wrong", early().spoil_crc("HEAD"))
      .breaks("chunk.crc-mismatch");
  cases.add("eoim-crc", "One bit of EOIM's CRC is wrong", early().spoil_crc("EOIM"))
      .breaks("chunk.crc-mismatch");
  cases.add("eoim-length-5", "EOIM has a spare byte", early().set({"EOIM", zeros(1)}))
      .breaks("chunk.wrong-length");
  cases.add("eoim-missing", "The file ends after IDAT", early().remove("EOIM"))
      .breaks("iend.missing");
  cases.add("after-eoim", "Text follows EOIM", early().trail("stowaway"))
      .breaks("trailer.hidden-data")
      .may_recover();
  cases.add("private-chunk", "A chunk's name has mixed case", early().add({"mINE", "?"}))
      .draws("chunk.unknown-private");
  cases
      .add("unassigned-chunk", "A chunk's name is all lower case, and not defined",
           early().add({"mine", "?"}))
      .draws("chunk.unknown-public");
  cases
      .add("critical-chunk", "An unknown chunk's name starts in upper case",
           early().add({"Mine", "?"}))
      .breaks("chunk.unknown-critical")
      .must_reject();
  cases.add("digit-in-type", "An ancillary chunk's name has a digit", early().add({"mp3s", "?"}))
      .draws("draft7.type-not-letters");
  cases
      .add("length-2-31", "A chunk declares 2^31 bytes, and the file ends",
           early().add({"text", ended("Title"), kMax31 + 1}))
      .draws("draft7.long-chunk")
      .breaks("file.truncated")
      .should_reject();
}

void add_early_image_data(Cases& cases) {
  const Data rows = draft7::rows_of(test_card(kRgb8));
  const auto with_rows = [](const Data& data) {
    return early().set({"IDAT", deflate(data).stream()});
  };
  cases.section("draft7", "IDAT");
  cases.add("split-idat", "The stream is split over several IDAT chunks",
            early().split("IDAT", {0, 1, 20}));
  cases.add("idat-missing", "There is no IDAT", early().remove("IDAT")).breaks("idat.missing");
  cases
      .add("idat-apart", "A text lies between two IDAT chunks",
           early().split("IDAT", {9}).after("IDAT", {"text", ended("Title")}).focus_on("IDAT", 1))
      .breaks("idat.not-consecutive");
  cases.add("byte-short", "The stream inflates to one byte too few", with_rows(rows.substr(1)))
      .breaks("image.too-little-data");
  cases.add("byte-over", "The stream inflates to one byte too many", with_rows(rows + '\0'))
      .breaks("image.too-much-data")
      .may_recover();
  cases
      .add("zlib-wrapper", "The stream has the zlib wrapper of later drafts",
           early().set({"IDAT", compress(rows)}))
      .breaks("deflate.stored-length-mismatch");
  cases
      .add("spare-byte", "A byte follows the stream",
           early().set({"IDAT", deflate(rows).stream() + 'x'}))
      .draws("image.hidden-data")
      .may_recover();

  cases.section("draft7", "PLTE");
  Picture stray = test_card(kIndexed8);
  stray.set_pixel(7, 7, {16});
  cases
      .add("index-past-palette", "The last index is one past the palette",
           draft7::file_of(stray).focus_on("IDAT"))
      .breaks("image.index-out-of-range")
      .may_recover()
      .without_pixels();
  cases.add("plte-missing", "A palette image has no PLTE", early(kIndexed8).remove("PLTE"))
      .breaks("plte.missing");
  cases.add("plte-in-grey", "A greyscale image has PLTE", early(kGrey8).add(plte(2)))
      .breaks("plte.forbidden");
  cases.add("plte-suggested", "A truecolor image suggests a palette", early().add(plte(256)));
  cases.add("plte-257-entries", "PLTE has 257 entries", early().add(plte(257)))
      .breaks("plte.too-many-entries");
  cases.add("plte-length-4", "PLTE has four bytes", early().add(plte(2).resized(4)))
      .breaks("plte.bad-length");
  cases
      .add("plte-beyond-depth", "A 1-bit image has three entries, which it only should not",
           early(kIndexed1).set(early(kIndexed1).get("PLTE").resized(9)))
      .draws("draft7.palette-beyond-depth");
}

void add_early_colors(Cases& cases) {
  cases.section("draft7", "tRNS");
  Picture indexed = test_card(kIndexed8);
  indexed.alpha = Data(15, '\xFF') + '\0';
  cases.add("trns-index", "trns names the last palette entry", draft7::file_of(indexed));
  cases
      .add("trns-index-past-palette", "trns names an entry one past the palette",
           early(kIndexed8).add({"trns", u8(16)}))
      .breaks("draft7.transparent-index-out-of-range");
  for (const Kind kind : {kGrey4, kRgb16}) {
    Picture card = test_card(kind);
    card.transparent = card.pixel(1, 1);
    cases.add(format("trns-{}", kind.name()), "One colour is transparent",
              draft7::file_of(card, draft7::Filter::cross));
  }
  cases
      .add("trns-beyond-depth", "The transparent grey is 16 at depth 4",
           early(kGrey4).add({"trns", u16(16)}))
      .breaks("trns.unused-bits");
  cases.add("trns-with-alpha", "trns in an image with alpha", early(kRgba8).add({"trns", zeros(6)}))
      .breaks("trns.forbidden");
  cases
      .add("trns-before-plte", "trns precedes PLTE",
           early(kIndexed8).before("PLTE", {"trns", u8(0)}))
      .breaks("order.before-plte");
  cases.section("draft7", "bKGD");
  cases.add("bkgd-index", "bkgd names the last palette entry",
            early(kIndexed8).add({"bkgd", u8(15)}));
  cases
      .add("bkgd-index-past-palette", "bkgd names an entry one past the palette",
           early(kIndexed8).add({"bkgd", u8(16)}))
      .breaks("bkgd.index-out-of-range");
  cases
      .add("bkgd-beyond-depth", "The background grey is 256 at depth 8",
           early(kGrey8).add({"bkgd", u16(256)}))
      .breaks("bkgd.unused-bits");
  cases.add("bkgd-after-idat", "bkgd follows IDAT", early().append({"bkgd", zeros(6)}))
      .breaks("order.after-idat");
  cases.section("draft7", "gAMA");
  cases.add("gama-after-idat", "Without PLTE, gama may stand anywhere",
            early().append({"gama", u16(22000)}));
  cases
      .add("gama-after-plte", "gama follows PLTE",
           early(kIndexed8).after("PLTE", {"gama", u16(22000)}))
      .breaks("order.after-plte");
  cases.add("gama-zero", "gama is 0", early().add({"gama", u16(0)})).draws("gama.zero");
  add_wrong_lengths(cases, early().add({"gama", u16(22000)}), "gama", "gama-");
}

void add_early_metadata(Cases& cases) {
  const Chunk time{"time", time_stamp(1995, 2, 2).data};
  cases.section("draft7", "conformance");
  cases.add("text-long-keyword", "A keyword has no length limit",
            early().add({"text", ended(Data(200, 'K')) + "Text"}).append({"text", ended("Title")}));
  cases.add("text-unterminated", "text has no NUL", early().add({"text", "Title"}))
      .breaks("chunk.missing-field");
  add_byte_bounds(cases, early().append({"phys", phys(0xFFFF'FFFF).data}), "phys",
                  {"phys-unit", 8, 0, 1, "phys.bad-unit"});
  cases.add("prnt", "A position on the page", early().add({"prnt", u32(25400) + u32(25400)}));
  add_wrong_lengths(cases, early().add({"prnt", zeros(8)}), "prnt", "prnt-");
  add_byte_bounds(cases, early().add(time), "time", {"time-minute", 5, 0, 59, "time.out-of-range"});
  add_byte_bounds(cases, early().add(time), "time", {"time-second", 6, 0, 59, "time.out-of-range"});
  cases.add("time-twice", "time appears twice", early().add(time).add(time))
      .breaks("chunk.duplicate");
}

void add_thumbnails(Cases& cases) {
  const Png small = draft7::file_of(test_card(kIndexed4, 4, 4));
  // The enclosed stream has no signature, but thmb's own header is just as long.
  const std::uint64_t shift = early().focus_on("IDAT").focus_offset();
  const auto add = [&](const char* name, const char* description, const Png& inner) -> Verdicts {
    return cases.add(name, description, early().add(thumbnail_of(inner)))
        .at(shift + inner.focus_offset());
  };
  cases.section("draft7", "thmb");
  add("thumbnail", "A truecolor image has a palette thumbnail", small);
  add("thumbnail-nested", "A thumbnail has a thumbnail", Png(small).add(thumbnail_of(small)))
      .breaks("draft7.nested-thumbnail");
  add("thumbnail-crc", "The thumbnail's EOIM has a wrong CRC", Png(small).spoil_crc("EOIM"))
      .breaks("chunk.crc-mismatch");
  add("thumbnail-unfinished", "The thumbnail has no EOIM", Png(small).remove("EOIM"))
      .breaks("iend.missing");
  add("thumbnail-without-palette", "The thumbnail lacks its PLTE", Png(small).remove("PLTE"))
      .breaks("plte.missing");
  add("thumbnail-head-not-first", "The thumbnail starts with a text",
      Png(small).before("HEAD", {"text", ended("Title")}))
      .breaks("ihdr.not-first");
  add("thumbnail-trailer", "Text follows the thumbnail's EOIM", Png(small).trail("stowaway"))
      .at(shift)
      .breaks("trailer.hidden-data");
  cases
      .add("thumbnail-late", "The thumbnail follows the image data",
           early().append(thumbnail_of(small)))
      .draws("draft7.late-thumbnail");
  cases
      .add("thumbnail-with-signature", "The thumbnail starts with a file's signature",
           early().add({"thmb", small.bytes()}))
      .at(shift + kSignature.size())
      .breaks("draft7.signature-in-thumbnail");
  add("thumbnail-in-later-format", "The thumbnail is a PNG as published", Png(kGrey8))
      .breaks("draft7.later-format");
}

}  // namespace

void add_draft7(Cases& cases) {
  add_early_headers(cases);
  add_early_framing(cases);
  add_early_image_data(cases);
  add_early_colors(cases);
  add_early_metadata(cases);
  add_thumbnails(cases);
}

}  // namespace corpus
