#include "recipes/recipes.hpp"

namespace corpus {
namespace {

void add_gamma_and_primaries(Cases& cases) {
  cases.section("gama", "gAMA");
  for (const std::uint32_t gamma : {1U, 35000U, 100000U, 250000U}) {
    Verdicts added = cases.add(format("value-{}", gamma),
                               format("gAMA is {}; the samples as stored do not change", gamma),
                               card_with(gama(gamma)));
    if (gamma == 1) {
      added.draws("ambiguous.tone-curve");
    }
  }
  cases.add("zero", "gAMA is 0, which decoders should ignore", card_with(gama(0)))
      .draws("gama.zero");
  add_integer_cap(cases, card_with(gama()), "gAMA", "gamma", 0, "ambiguous.tone-curve");
  add_wrong_lengths(cases, card_with(gama()), "gAMA");

  cases.section("chrm", "cHRM");
  cases.add("aces-ap1", "Red's x + y exceeds 1, as in ACES AP1",
            card_with(chrm().with(8, u32(71300) + u32(29300))));
  cases
      .add("all-zero", "Every chromaticity is 0, which no clause forbids",
           card_with({"cHRM", zeros(32)}))
      .draws("chrm.no-gamut");
  cases.add("in-grey", "cHRM is allowed in a greyscale image", Png(kGrey8).add(chrm()));
  cases.add("largest", "Blue's y is 2^31-1", card_with(chrm().with(28, u32(kMax31))));
  for (std::size_t field = 0; field < 8; ++field) {
    cases
        .add(format("field-{}-is-2-31", field),
             format("Value {} of cHRM has its top bit set", field),
             card_with(chrm().with(4 * field, u32(kMax31 + 1))))
        .breaks("chrm.negative")
        .valid_in({Edition::png4, Edition::png1, Edition::draft10});
  }
  cases
      .add("aces-ap0",
           "Blue's y is -0.077, as in ACES AP0; the Fourth Edition makes the values signed",
           card_with(chrm().with(24, u32(10) + u32(0U - 7700))))
      .breaks("chrm.negative")
      .valid_in({Edition::png4, Edition::png1, Edition::draft10});
  add_wrong_lengths(cases, card_with(chrm()), "cHRM");
}

void add_srgb(Cases& cases) {
  const Png base = card_with(srgb());
  cases.section("srgb", "sRGB");
  add_byte_bounds(cases, base, "sRGB", {"intent", 0, 0, 3, "srgb.bad-intent"});
  add_wrong_lengths(cases, base, "sRGB");
  cases.add("with-fallbacks", "sRGB with the gAMA and cHRM that it calls for",
            Png(base).add(gama()).add(chrm()));
  cases.add("with-iccp", "sRGB and iCCP together", card_with(iccp()).add(srgb()))
      .draws("srgb.with-iccp");
  for (const std::uint32_t gamma : {45454U, 45456U}) {
    cases
        .add(format("with-gamma-{}", gamma), format("sRGB with gAMA {} instead of 45455", gamma),
             Png(base).add(gama(gamma)))
        .draws("srgb.gamma-mismatch");
  }
  cases
      .add("with-other-white", "sRGB follows a cHRM whose white x is one too high",
           Png(base).before("sRGB", chrm().with(0, u32(31271))))
      .draws("srgb.chromaticity-mismatch");
}

void add_code_points(Cases& cases) {
  cases.section("cicp", "cICP");
  for (const unsigned code : {0U, 2U, 3U, 4U, 12U, 13U, 21U, 22U, 23U}) {
    Verdicts verdicts =
        cases.add(format("primaries-{}", code),
                  format("Colour primaries {}, at an edge of the assigned values", code),
                  card_with(cicp(code)));
    if (!std::set{2U, 4U, 12U, 22U}.contains(code)) {
      verdicts.draws("cicp.reserved-code-point");
    }
  }
  for (const unsigned code : {0U, 1U, 3U, 16U, 18U, 19U}) {
    Verdicts verdicts =
        cases.add(format("transfer-{}", code),
                  format("Transfer function {}, at an edge of the assigned values", code),
                  card_with(cicp(9, code)));
    if (!std::set{1U, 16U, 18U}.contains(code)) {
      verdicts.draws("cicp.reserved-code-point");
    }
  }
  cases.add("matrix-1", "The matrix coefficients are those of YCbCr", card_with(cicp(1, 13, 1)))
      .breaks("cicp.not-rgb");
  add_byte_bounds(cases, card_with(cicp()), "cICP", {"range", 3, 0, 1, "cicp.bad-range-flag"});
  add_wrong_lengths(cases, card_with(cicp()), "cICP");
}

void add_light_levels(Cases& cases) {
  const Png hdr = Png(kRgb16).add(cicp(9, 16));
  const auto with = [&](const Chunk& chunk) { return Png(hdr).add(chunk); };
  cases.section("mdcv", "mDCV");
  cases.add("hdr10", "PQ with a mastering display and light levels", with(mdcv()).add(clli()));
  cases.add("without-cicp", "mDCV without cICP", card_with(mdcv())).breaks("mdcv.without-cicp");
  cases.add("all-zero", "Every field of mDCV is 0", with({"mDCV", zeros(24)}));
  cases
      .add("green-first", "The primaries are green, blue, red",
           with(mdcv().with(0, pack({8500, 39850, 6550, 2300, 35400, 14600}, 16))))
      .draws("mdcv.primaries-out-of-order");
  cases
      .add("blue-second", "The primaries are red, blue, green",
           with(mdcv().with(4, pack({6550, 2300, 8500, 39850}, 16))))
      .draws("mdcv.primaries-out-of-order");
  cases
      .add("minimum-above-maximum", "The minimum luminance is one above the maximum",
           with(mdcv(100, 101)))
      .draws("mdcv.inverted-luminance");
  add_integer_cap(cases, with(mdcv()), "mDCV", "maximum", 16);
  add_integer_cap(cases, with(mdcv(kMax31)), "mDCV", "minimum", 20);
  add_wrong_lengths(cases, with(mdcv()), "mDCV");

  cases.section("clli", "cLLI");
  cases.add("unknown-peak", "MaxCLL is 0, meaning unknown, beside a known MaxFALL",
            with(clli(0, 100)));
  cases.add("average-above-peak", "MaxFALL is one above MaxCLL", with(clli(100, 101)))
      .draws("clli.average-above-peak");
  add_integer_cap(cases, with(clli()), "cLLI", "peak", 0);
  add_integer_cap(cases, with(clli(kMax31)), "cLLI", "average", 4);
  add_wrong_lengths(cases, with(clli()), "cLLI");
}

void add_significant_bits(Cases& cases, Kind kind) {
  const unsigned depth = kind.indexed() ? 8 : kind.depth;
  const std::size_t count = kind.indexed() ? 3 : kind.channels();
  const Chunk full{"sBIT", Data(count, static_cast<char>(depth))};
  cases.add(format("all-{}", kind.name()),
            format("All {} bits of each channel are significant", depth),
            Png(kind).add(full).append(text()));
  if (depth > 1) {
    cases
        .add(format("one-{}", kind.name()), "One bit of each channel is significant",
             Png(kind).add({"sBIT", Data(count, '\1')}))
        .with_significant_bits({1, 1, 1, kind.has_alpha() ? 1 : std::max(depth, 8U)});
  }
  for (const unsigned bits : {0U, depth + 1}) {
    cases
        .add(format("{}-bits-{}", bits, kind.name()),
             format("The last channel has {} significant bits; draft 10 states no range", bits),
             Png(kind).add(full.with(count - 1, u8(bits))))
        .breaks("sbit.out-of-range")
        .valid_in({Edition::draft10});
  }
  if (kind.depth == 8) {
    add_wrong_lengths(cases, Png(kind).add(full), "sBIT", kind.name() + '-');
  }
}

}  // namespace

void add_color_spaces(Cases& cases) {
  add_gamma_and_primaries(cases);
  add_srgb(cases);
  add_code_points(cases);
  add_light_levels(cases);
  cases.section("sbit", "sBIT");
  for (const Kind kind : kKinds) {
    add_significant_bits(cases, kind);
  }
  cases
      .add("rgb-565", "Five, six and five bits are significant",
           card_with({"sBIT", bytes({5, 6, 5})}))
      .with_significant_bits({5, 6, 5, 8});
}

}  // namespace corpus
