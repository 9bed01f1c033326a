#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_offsets_and_stereo(Cases& cases) {
  cases.section("offs", "oFFs");
  cases.add("extremes", "The offsets are 2^31-1 and its negative",
            card_with(offs(kMax31, 0U - kMax31)));
  cases.add("most-negative", "An offset is -2^31", card_with(offs(0, kMax31 + 1)))
      .draws("chunk.integer-too-small");
  add_byte_bounds(cases, card_with(offs()), "oFFs", {"unit", 8, 0, 1, "offs.bad-unit"});
  add_wrong_lengths(cases, card_with(offs()), "oFFs");

  const auto stereo = [](std::uint32_t width) {
    return Png(test_card(kGrey8, width, 4)).add({"sTER", u8(0)});
  };
  cases.section("ster", "sTER");
  add_byte_bounds(cases, stereo(16), "sTER", {"mode", 0, 0, 1, "ster.bad-mode"});
  add_wrong_lengths(cases, stereo(16), "sTER");
  cases.add("width-9", "Two views of one column, with seven between them", stereo(9));
  for (const std::uint32_t width : {8U, 17U}) {
    cases
        .add(format("width-{}", width), format("No two views fit a width of {}", width),
             stereo(width))
        .breaks("ster.bad-width");
  }
  cases.add("twice", "sTER appears twice", stereo(16).add({"sTER", u8(0)}))
      .breaks("chunk.duplicate");
  cases.add("after-idat", "sTER follows IDAT", stereo(16).remove("sTER").append({"sTER", u8(0)}))
      .breaks("order.after-idat");
}

void add_numbers(Cases& cases) {
  unsigned number = 0;
  const auto add = [&](const char* value, std::string_view what) {
    return cases.add(format("{:02}", ++number), format("The sCAL height \"{}\" {}", value, what),
                     card_with(scal("1", value)));
  };
  cases.section("float", "float");
  for (const char* value : {"1", "+1", "1.", ".5", "00.010", "1e5", "1.E+5", ".5e-999999"}) {
    add(value, "is well-formed and positive");
  }
  for (const char* value : {"", ".", "+", "e5", ".e5", "1e", "1e+", "1e1.5", "1.5.", "--1", " 1",
                            "1 ", "1,5", "1.0f", "0x1", "inf"}) {
    add(value, "is not a number in this notation").breaks("float.malformed");
  }
  for (const char* value : {"0", "0.0e9", "-0", "-1", "-.1e-1"}) {
    add(value, "is not above zero").breaks("scal.not-positive");
  }
}

void add_calibrations(Cases& cases) {
  cases.section("scal", "sCAL");
  add_byte_bounds(cases, card_with(scal()), "sCAL", {"unit", 0, 1, 2, "scal.bad-unit"});
  cases.add("long-number", "A number has no length limit",
            card_with(scal("0." + Data(1200, '0') + '1')));
  cases.add("zero-width", "The pixel width is 0", card_with(scal("0"))).breaks("scal.not-positive");
  cases.add("empty", "sCAL has no data", card_with({"sCAL"})).breaks("chunk.missing-field");
  cases.add("no-height", "sCAL ends inside the width", card_with({"sCAL", u8(1) + "1"}))
      .breaks("chunk.missing-field");
  cases.add("final-nul", "A NUL follows the height", card_with(scal("1", ended("1"))))
      .breaks("float.malformed");

  cases.section("pcal", "pCAL");
  for (const auto& [equation, needed] : {std::pair{0U, 2U}, {1U, 3U}, {2U, 3U}, {3U, 4U}}) {
    for (const unsigned count : {needed - 1, needed, needed + 1}) {
      Verdicts verdicts =
          cases.add(format("equation-{}-with-{}", equation, count),
                    format("Equation {} needs {} parameters, and has {}", equation, needed, count),
                    card_with(pcal(equation, std::vector<std::string>(count, "-2.5"))));
      if (count != needed) {
        verdicts.breaks("pcal.wrong-parameter-count");
      }
    }
  }
  cases.add("equation-4", "The equation type is 4", card_with(pcal(4))).breaks("pcal.bad-equation");
  cases.add("no-unit", "The unit name is empty, and x0 is above x1",
            card_with(pcal(0, {"0", "1"}, "").with(5, u32(kMax31))));
  cases.add("spaced-unit", "A unit name may have spaces anywhere",
            card_with(pcal(0, {"0", "1"}, " per  \xB5m ")));
  cases
      .add("unit-with-line-feed", "The unit name holds a line feed",
           card_with(pcal(0, {"0", "1"}, "K\n")))
      .breaks("pcal.bad-unit-name");
  cases.add("equal-limits", "x0 equals x1", card_with(pcal().with(5, u32(255))))
      .breaks("pcal.equal-limits");
  cases
      .add("fewer-than-declared", "Two parameters are declared, and one is present",
           card_with(pcal(0, {"0"}).with(14, u8(2))))
      .breaks("pcal.wrong-parameter-count");
  cases
      .add("more-than-declared", "Two parameters are declared, and six are present",
           card_with(pcal(0, {"0", "1", "2", "3", "4", "5"}).with(14, u8(2))))
      .breaks("pcal.wrong-parameter-count");
  cases
      .add("malformed-parameter", "The last parameter is not a number",
           card_with(pcal(0, {"0", "1L"})))
      .breaks("float.malformed");
  cases
      .add("cut-before-count", "pCAL ends before the parameter count",
           card_with(pcal().resized(14)))
      .breaks("chunk.missing-field");
}

void add_gif_blocks(Cases& cases) {
  cases.section("gifg", "gIFg");
  cases.add("largest", "The last disposal method, the input flag and the longest delay",
            card_with({"gIFg", bytes({3, 1, 255, 255})}));
  cases.add("disposal-4", "The disposal method is 4", card_with({"gIFg", bytes({4, 0, 0, 0})}))
      .draws("gifg.undefined-value");
  cases.add("flag-2", "The input flag is 2", card_with({"gIFg", bytes({0, 2, 0, 0})}))
      .draws("gifg.undefined-value");
  add_wrong_lengths(cases, card_with({"gIFg", zeros(4)}), "gIFg");
  cases.section("gifx", "gIFx");
  cases.add("no-data", "gIFx has an identifier and a binary code, and no data",
            card_with({"gIFx", "A B~C DE" + zeros(3)}));
  cases
      .add("length-10", "gIFx ends inside its authentication code",
           card_with({"gIFx", "NETSCAPE2."}))
      .breaks("chunk.missing-field");
  cases
      .add("unprintable-identifier", "The identifier ends in byte 127",
           card_with({"gIFx", "NETSCAP\x7F" + zeros(3)}))
      .breaks("gifx.bad-identifier");
  cases.section("gift", "gIFt");
  const Chunk gift{"gIFt", zeros(24)};
  cases.add("no-text", "The deprecated gIFt, with no text", card_with(gift))
      .draws("gift.deprecated");
  cases.add("length-23", "gIFt ends inside its background colour", card_with(gift.resized(23)))
      .draws("gift.deprecated")
      .breaks("chunk.missing-field");
  cases.add("width-too-large", "The grid width is 2^31", card_with(gift.with(8, u32(kMax31 + 1))))
      .draws("gift.deprecated")
      .breaks("chunk.integer-too-large");
}

void add_layout_chunks(Cases& cases) {
  const Chunk dsig{"dSIG", "signature"};
  const auto signed_card = [&] { return Png(kRgb8).after("IHDR", dsig).append(dsig); };
  cases.section("dsig", "extension-order");
  cases.add("one-pair", "Signature chunks directly after IHDR and before IEND", signed_card());
  cases.add("two-pairs", "Two nested pairs of signature chunks",
            signed_card().after("IHDR", dsig).append(dsig));
  cases.add("only-first", "A signature chunk after IHDR has no partner", card_with(dsig))
      .breaks("dsig.unpaired");
  cases.add("only-last", "A signature chunk before IEND has no partner", Png(kRgb8).append(dsig))
      .breaks("dsig.unpaired");
  cases
      .add("text-before-first", "tEXt lies between IHDR and the first signature chunk",
           signed_card().after("IHDR", text()).focus_on("dSIG"))
      .breaks("dsig.misplaced");
  cases
      .add("text-after-last", "tEXt lies between the last signature chunk and IEND",
           signed_card().append(text()).focus_on("dSIG", 1))
      .breaks("dsig.misplaced");

  // Each half of the image is a stored block of 41 bytes, and starts a chunk.
  const Chunk idot{"iDOT",
                   u32(2) + u32(0) + u32(4) + u32(40) + u32(4) + u32(4) + u32(40 + 12 + 43)};
  const auto halves = [](const Chunk& chunk) {
    return Png(test_card(kGrey8), {}, {Blocks::stored, 15, 36}).split("IDAT", {43}).add(chunk);
  };
  cases.section("idot", "iDOT");
  cases.add("two-segments", "Apple's table of two segments, each at an IDAT chunk", halves(idot));
  cases
      .add("offset-inside-idat", "The second segment starts a byte into its chunk",
           halves(idot.with(24, u32(96))))
      .draws("idot.bad-offset")
      .may_recover();
  cases.add("rows-over", "The segments have one row too many", halves(idot.with(20, u32(5))))
      .draws("idot.bad-layout")
      .may_recover();
  cases.add("rows-overlap", "The second segment starts a row early", halves(idot.with(16, u32(3))))
      .draws("idot.bad-layout")
      .may_recover();
  for (const std::uint32_t count : {64U, 65U}) {
    Png rows(test_card(kGrey8, 1, count), {}, {Blocks::stored, 15, 2});
    Chunk table{"iDOT", u32(count)};
    for (std::uint32_t row = 0; row < count; ++row) {
      table.data += u32(row) + u32(1) + u32(16 + 12 * count + 19 * row + (row > 0 ? 2 : 0));
      rows.split("IDAT", {row == 0 ? 9U : 7U}, row);
    }
    cases.add(format("{}-segments", count), "Every row is a segment, with a chunk of its own",
              rows.add(table));
  }
  cases.add("length-27", "The table lacks its last byte", halves(idot.resized(27)))
      .draws("idot.bad-layout")
      .may_recover();
}

}  // namespace

void add_extensions(Cases& cases) {
  add_offsets_and_stereo(cases);
  add_numbers(cases);
  add_calibrations(cases);
  add_gif_blocks(cases);
  add_layout_chunks(cases);
}

}  // namespace corpus
