// Files that conform, and that real readers mind all the same. Each limit is from a reader's
// source, and has a case on either side.

#include "recipes/recipes.hpp"
#include "writer/dice.hpp"

namespace corpus {
namespace {

/// The corpus's profile with other curves, padded to `size`.
Data profile_with(const Data& curve, std::size_t size = 0) {
  Data profile = icc_profile();
  for (const char* tag : {"rTRC", "gTRC", "bTRC"}) {
    profile.replace(profile.find(tag) + 4, 8, u32(profile.size()) + u32(curve.size()));
  }
  profile += curve;
  profile.resize(std::max(profile.size(), size));
  return profile.replace(0, 4, u32(profile.size()));
}

Data words(const std::vector<std::uint32_t>& values) {
  Data data;
  for (const std::uint32_t value : values) {
    data += u32(value);
  }
  return data;
}

Data curve_of(const std::vector<unsigned>& values) {
  return "curv" + zeros(4) + u32(values.size()) + pack(values, 16);
}

/// A profile whose only way to colours is a table, with the same curve before each channel.
Data profile_with_table(const std::vector<unsigned>& curve) {
  Data table = "mft2" + zeros(4) + bytes({3, 3, 2, 0}) + repeated(u32(0x10000) + zeros(12), 2) +
               u32(0x10000) + u16(curve.size()) + u16(2) + repeated(pack(curve, 16), 3);
  for (unsigned corner = 0; corner < 8; ++corner) {
    table +=
        pack({(corner >> 2) * 0x7B6BU, (corner >> 1 & 1U) * 0x8000U, (corner & 1U) * 0x6996U}, 16);
  }
  Data profile = profile_with(table + repeated(u16(0) + u16(0xFFFF), 3));
  return profile.replace(profile.find("rTRC"), 4, "A2B0");
}

/// libpng knows the profile of 1998 by its size and its two checksums, so ours is given those.
Data lookalike_of_old_srgb_profile() {
  // These spare bytes were solved for, to give Adler-32 f784f3fb and CRC-32 182ea552.
  const Data filler =
      Data(2064, '\x13') +
      words({0x4c4e5f58, 0x5f606a70, 0x646a7673, 0x716e6e6b, 0x72707680, 0x776f7a81, 0x7b808084,
             0x7b8b8287, 0x86828883, 0x85898c8a, 0x8b939c8f, 0x9ba09e9f, 0xb2be1482, 0x1400aa00,
             0x54025410, 0x8a10108a, 0x10108a10, 0x500a5010, 0x8a101482, 0x1400aa00});
  return profile_with(curve_of({0x0233}), 3144).replace(1000, filler.size(), filler);
}

Chunk chromaticities(const std::vector<unsigned>& values) {
  return {"cHRM", words(values)};
}

void add_limits(Cases& cases) {
  const auto add = [&](const std::string& name, const Png& png) {
    return cases.add(name, "A size at, or just beyond, a limit of a real reader", png)
        .may_recover()
        .strains_resources()
        .not_for_decoders();
  };
  // The cases just beyond a million are among those for resources.
  for (const std::uint32_t size : {65'535U, 65'536U, 1'000'000U}) {
    add(format("width-{}", size), blank_image(size, 1));
    add(format("height-{}", size), blank_image(1, size));
  }
  for (const auto& [width, height] : std::to_array<std::pair<unsigned, unsigned>>(
           {{16385, 5461}, {87211, 1026}, {16385, 10922}, {87211, 2052}})) {
    add(format("pixels-{}", std::uint64_t{width} * height),
        blank_image(width, height).focus_on("IHDR"))
        .draws("image.large-when-decoded");
  }
  for (const std::size_t size :
       std::to_array<std::size_t>({1U << 20, (1U << 20) + 1, 8'000'000, 8'000'001})) {
    // libpng's limit on a text also counts the fields before it, and a NUL after it.
    for (const auto& [type, fields] : {std::pair{"zTXt", ended("Comment") + u8(0)},
                                       {"iTXt", ended("Comment") + u8(1) + zeros(3)}}) {
      const std::size_t text = size < 8'000'000 ? size : size - fields.size() - 1;
      add(format("{}-{}", type, text), card_with({type, fields + compress_run("a", text - 1)}));
    }
    // libpng calls a short chunk faulty, and the noise keeps this one long enough.
    Data profile =
        profile_with(curve_of({0x0233}), size).substr(0, 1000).replace(900, 99, Dice(1).noise(99));
    add(format("iCCP-{}", size),
        card_with(
            {"iCCP", ended("Display") + u8(0) + compress_run(profile, size - profile.size())}));
  }
  for (const std::size_t extra : {0U, 1U}) {
    Png texts(kRgb8);
    texts.chunks.insert(texts.chunks.begin() + 1, 64,
                        {"zTXt", ended("Comment") + u8(0) + compress_run("a", (1U << 20) - 1)});
    add(format("all-text-{}", (64U << 20) + extra),
        extra == 0 ? texts : texts.add({"zTXt", ended("Comment") + u8(0) + compress("a")}));
  }
  for (const std::size_t size : {13U, 14U}) {
    add(format("zTXt-chunk-{}", size),
        card_with(ztxt("", Data(size - ztxt("", "").data.size(), 'K'))));
  }
  for (const std::size_t size : {91U, 92U}) {
    const Data bare =
        u32(132) + icc_profile().substr(4, 20) + zeros(12) + icc_profile().substr(36, 92) + u32(0);
    add(format("iCCP-chunk-{}", size),
        card_with(iccp(bare, Data(size - iccp(bare, "").data.size(), 'K'))));
  }
  for (const std::size_t count : {998U, 999U}) {
    Png texts(kRgb8);
    texts.chunks.insert(texts.chunks.begin() + 1, count, text("", "C"));
    add(format("text-chunks-{}", count), texts);
  }
}

void add_color_claims(Cases& cases) {
  const auto add = [&](const std::string& name, const char* description, const Png& png) {
    return cases.add(name, description, png).not_for_decoders();
  };
  for (const std::uint32_t gamma : {15U, 16U, 12'499U, 500'001U, 625'000'000U, 625'000'001U}) {
    add(format("gamma-{}", gamma), "The gamma is far from any real one", card_with(gama(gamma)))
        .draws("ambiguous.tone-curve");
  }
  for (const std::uint32_t gamma : {12'500U, 500'000U}) {
    add(format("gamma-{}", gamma), "The gamma is only just within what real files have",
        card_with(gama(gamma)));
  }
  for (const std::uint32_t gamma : {43'000U, 45'000U, 48'000U}) {
    add(format("gamma-{}-with-srgb", gamma), "The gamma is a little off that of sRGB",
        card_with(srgb()).add(gama(gamma)))
        .draws("srgb.gamma-mismatch");
  }
  for (const unsigned white : {31'269U, 31'400U}) {
    add(format("white-{}-with-srgb", white), "The white point is a little off that of sRGB",
        card_with(srgb()).add(chrm().with(0, u32(white))))
        .draws("srgb.chromaticity-mismatch");
  }
  add("no-gamut", "The primaries lie on one line",
      card_with(chromaticities({31270, 32900, 0, 100, 0, 200, 0, 300})))
      .draws("chrm.no-gamut");
  add("white-outside-gamut", "No mixture of the primaries gives the white",
      card_with(chrm().with(0, u32(5000))));
  add("impossible-primary", "The coordinates of red add up to more than 1",
      card_with(chrm().with(8, u32(80000))));
  add("old-srgb-profile", "The profile has the checksums of the sRGB profile of 1998",
      card_with(iccp(lookalike_of_old_srgb_profile())))
      .draws("iccp.known-incorrect-srgb");
  add("edited-srgb-profile", "The profile has only the size of that one",
      card_with(iccp(profile_with(curve_of({0x0233}), 3144))));

  std::vector<unsigned> cliff(17, 0);
  cliff.back() = 0xFFFF;
  for (const Sample& sample :
       std::to_array<Sample>({{"cliff", profile_with(curve_of(cliff))},
                              {"negative", profile_with(curve_of({0xFFFF, 0}))},
                              {"steep-function", profile_with("para" + zeros(8) + u32(40 << 16))},
                              {"cliff-in-table", profile_with_table(cliff)}})) {
    add(format("profile-{}", sample.name), "The profile's tones are far from any real encoding",
        card_with(iccp(sample.value)))
        .draws("ambiguous.tone-curve");
  }
  add("profile-linear-table", "The profile's table is linear",
      card_with(iccp(profile_with_table({0, 0xFFFF}))));
}

}  // namespace

void add_readers_cases(Cases& cases) {
  cases.section("readers", "conformance");
  add_limits(cases);
  add_color_claims(cases);
}

}  // namespace corpus
