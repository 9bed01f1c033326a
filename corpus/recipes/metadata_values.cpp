// Sound files whose metadata a reader is to return.

#include "recipes/recipes.hpp"
#include "writer/animation.hpp"
#include "writer/dice.hpp"

namespace corpus {
namespace {

/// One text in both encodings.
struct Spelling {
  std::string_view name;
  Data latin1;
  Data utf8;
  const char* trait = "ASCII text";
};

std::vector<Spelling> spellings() {
  Spelling upper{"upper-half", "", "", "Latin-1 text beyond ASCII"};
  for (unsigned code = 0xA0; code <= 0xFF; ++code) {
    upper.latin1 += u8(code);
    upper.utf8 += bytes({0xC0 | code >> 6, 0x80 | (code & 0x3FU)});
  }
  Data lines;
  for (unsigned line = 0; lines.size() < 70'000; ++line) {
    lines += format("Line {}\n", line * line % 97);
  }
  return {{"ascii", "A \"test\" card \\", "A \"test\" card \\"},
          {"empty", "", "", "empty text"},
          {"spaces", " two\n\nlines \n", " two\n\nlines \n", "line breaks or outer spaces"},
          {"accent", "Caf\xE9", "Caf\xC3\xA9", upper.trait},
          upper,
          {"long", lines, lines, "text over 64 KiB"}};
}

void add_text_values(Cases& cases) {
  const auto add = [&](const std::string& name, const Png& png, std::set<std::string> traits) {
    return cases.add(name, "The text is to be read as it was written", png)
        .holds("text", std::move(traits));
  };
  cases.section("metadata", "text");
  for (const Spelling& one : spellings()) {
    const bool is_latin1 = one.latin1 != one.utf8;
    add(format("tEXt-{}", one.name), card_with(text(one.latin1, "Title")), {one.trait});
    add(format("zTXt-{}", one.name), card_with(ztxt(one.latin1, "Title")),
        {one.trait, "compressed text"});
    add(format("iTXt-{}", one.name),
        card_with(itxt({.text = one.utf8, .keyword = "Title", .compressed = true})),
        {is_latin1 ? "UTF-8 text beyond ASCII" : one.trait, "compressed text"});
  }
  for (const Chunk& chunk :
       {text("x", "Cl\xE9"), ztxt("x", "Cl\xE9"), itxt({.text = "x", .keyword = "Cl\xE9"})}) {
    add(chunk.type + "-keyword", card_with(chunk),
        {"Latin-1 text beyond ASCII", "a keyword beyond ASCII"});
  }
  const Data far = "\xE8\xA9\xA6\xE9\xA8\x93 \xF0\x9F\x96\xBC";
  for (const bool compressed : {false, true}) {
    add(compressed ? "iTXt-translated-compressed" : "iTXt-translated",
        card_with(itxt({far, "Title", "ja", "\xE9\xA1\x8C", compressed})),
        {"UTF-8 text beyond ASCII", "a language tag"});
  }
  add("text-after-idat", card_with(text("Early", "Title")).append(ztxt("Late", "Author")), {})
      .draws("privacy.owner-name");
  add("text-repeated-keyword", card_with(text("One")).add(text("Two")), {"a repeated keyword"});
}

void add_byte_values(Cases& cases) {
  const auto add = [&](const char* name, const Png& png, const char* kind) {
    cases.section("metadata", kind);
    cases.add(name, "The bytes are to be read as they were written", png).holds(kind);
  };
  add("iCCP-rgb", card_with(iccp(icc_profile(), "Screen")), "iCCP");
  add("iCCP-grey",
      Png(kGrey8).add(iccp(icc_profile("GRAY"),
                           "\xC9"
                           "cran")),
      "iCCP");
  const Data body = icc_profile().substr(4) + Dice(1).noise(70'000);
  add("iCCP-long", card_with(iccp(u32(body.size() + 4) + body)), "iCCP");
  const Chunk big = exif(exif_directory({{0x0100, 4, 1, 8}}));
  const Chunk little{"eXIf", bytes({'I', 'I', 42, 0, 8, 0, 0, 0, 1, 0, 0, 1, 4,
                                    0,   1,   0,  0, 0, 8, 0, 0, 0, 0, 0, 0, 0})};
  const Chunk longer = exif(exif_directory({{0x010E, 2, 9000, 26}}) + ended(Data(8999, 'e')));
  add("eXIf-big-endian", card_with(big), "eXIf");
  add("eXIf-little-endian", card_with(little), "eXIf");
  add("eXIf-long", card_with(longer), "eXIf");
}

/// A chunk of unsigned fields, whose widths in bytes are the digits of `widths`.
void add_fields(Cases& cases, const char* type, std::string_view name, std::string_view widths,
                const std::vector<unsigned>& values) {
  Chunk chunk{type};
  for (std::size_t field = 0; field < values.size(); ++field) {
    chunk.data += u32(values[field]).substr(static_cast<std::size_t>('4' - widths.at(field)));
  }
  Png png = chunk.type == "mDCV" ? Png(kRgb16).add(cicp(9, 16)) : Png(test_card(kRgb8, 8, 8, 1));
  cases.section("metadata", type);
  cases
      .add(format("{}-{}", type, name), "The fields are to be read as they were written",
           chunk.type == "tIME" && name == "late" ? png.append(chunk) : png.add(chunk))
      .holds(type);
}

void add_timing(Cases& cases) {
  const auto film = [](std::uint32_t plays) {
    return animation(
               {{test_card(kRgb8, 4, 4)}, {test_card(kRgb8, 4, 4, 1)}, {test_card(kRgb8, 4, 4, 2)}})
        .patch("acTL", 4, u32(plays));
  };
  const auto add = [&](const char* name, unsigned numerator, unsigned denominator,
                       const char* trait) {
    cases
        .add(name, "The second frame has a delay of its own",
             film(0).patch("fcTL", kFrameDelay, u16(numerator) + u16(denominator), 1))
        .holds("delays", {trait});
  };
  cases.section("metadata", "fcTL");
  add("delay-thirtieth", 1, 30, "a delay that is no whole number of milliseconds");
  add("delay-hundredths", 7, 0, "a delay whose denominator is 0");
  add("delay-none", 0, 1, "a delay of 0");
  add("delay-high-bits", 50'000, 40'000, "a delay whose fields exceed 15 bits");
  cases.section("metadata", "acTL");
  for (const std::uint32_t plays : {0U, 1U, 70'000U}) {
    cases.add(format("plays-{}", plays), "The number of plays, where 0 is for ever", film(plays))
        .holds("plays");
  }
}

/// Lists, of which a reader may keep only the first or the last item.
void add_lists(Cases& cases) {
  cases.section("lists", "naming");
  for (const Kind kind : {kIndexed8, kRgb8}) {
    Png png = Png(kind).after("IHDR", {"prVa", "first"}).before("IDAT", {"prVb", ""});
    png.before("IDAT", {"prVb", bytes({0, 255, 0})})
        .append({"prVc", "late"})
        .append({"prVa", "last"});
    Verdicts verdicts =
        cases.add("unknown-" + kind.name(), "Unknown chunks stand in every place", png);
    for (const char* type : {"prVa", "prVb", "prVc"}) {
      verdicts.at(png.offset_of(png.index_of(type))).draws("chunk.unknown-private");
    }
  }
  cases.section("lists", "sPLT");
  cases.add("palettes", "There are suggested palettes of both depths",
            card_with(splt("Narrow", 8, {300, 2})).add(splt("Wide", 16, {65'535, 256, 1})));
  cases.section("lists", "iTXt");
  cases.add("languages", "One keyword has texts in three languages",
            card_with(itxt({"Card", "Title", "en-GB", "", true}))
                .add(itxt({"Karte", "Title", "de", "Titel", false}))
                .append(itxt({"", "Title", "", "Name", true})));
}

}  // namespace

void add_metadata_values(Cases& cases) {
  add_text_values(cases);
  add_byte_values(cases);
  add_timing(cases);
  add_lists(cases);
  add_fields(cases, "gAMA", "usual", "4", {45'455});
  add_fields(cases, "gAMA", "above-16-bits", "4", {220'001});
  add_fields(cases, "cHRM", "wide-gamut", "44444444",
             {31'270, 32'900, 70'800, 29'200, 17'000, 79'700, 13'100, 4600});
  add_fields(cases, "sRGB", "perceptual", "1", {0});
  add_fields(cases, "sRGB", "absolute", "1", {3});
  add_fields(cases, "cICP", "pq", "1111", {9, 16, 0, 1});
  add_fields(cases, "cICP", "narrow", "1111", {12, 18, 0, 0});
  add_fields(cases, "mDCV", "wide-gamut", "2222222244",
             {35'400, 14'600, 8500, 39'850, 6550, 2300, 15'635, 16'450, 40'000'000, 5});
  add_fields(cases, "cLLI", "bright", "44", {10'000'001, 2'500'002});
  add_fields(cases, "pHYs", "metres", "441", {11'811, 3780, 1});
  add_fields(cases, "pHYs", "ratio", "441", {3, 2, 0});
  add_fields(cases, "pHYs", "above-24-bits", "441", {20'000'001, 1, 1});
  add_fields(cases, "tIME", "early", "211111", {1999, 12, 31, 23, 58, 59});
  add_fields(cases, "tIME", "late", "211111", {2048, 1, 2, 3, 4, 5});
}

}  // namespace corpus
