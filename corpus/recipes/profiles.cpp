#include "recipes/recipes.hpp"

namespace corpus {
namespace {

Png with_patched_profile(std::size_t offset, const Data& data) {
  return card_with(iccp(icc_profile().replace(offset, data.size(), data)));
}

void add_profile_headers(Cases& cases) {
  const Data profile = icc_profile();
  const std::size_t size = profile.size();
  for (const char* kind : {"scnr", "prtr", "spac"}) {
    cases.add(format("class-{}", kind), format("The profile has the class {}", kind),
              with_patched_profile(12, kind));
  }
  cases.add("connection-space-lab", "The connection space is Lab",
            with_patched_profile(20, "Lab "));
  const Data version_4 = Data(profile).replace(8, 1, u8(4));
  cases.add("version-4", "A version 4 profile is a multiple of 4 bytes long",
            card_with(iccp(version_4)));
  cases
      .add("version-4-unpadded", "A version 4 profile is 2 bytes over a multiple of 4",
           card_with(iccp(u32(size + 2) + version_4.substr(4) + zeros(2))))
      .draws("iccp.unpadded");
  cases.add("version-2-unpadded", "A version 2 profile is 2 bytes over a multiple of 4",
            card_with(iccp(u32(size + 2) + profile.substr(4) + zeros(2))));
  cases.add("illuminant-rounded", "The illuminant rounds to D50",
            with_patched_profile(76, u32(0xD32B)));
  cases
      .add("illuminant-d65", "The illuminant is D65",
           with_patched_profile(68, u32(0xF351) + u32(0x10000) + u32(0x116CC)))
      .draws("iccp.bad-illuminant");
  cases
      .add("not-compressed", "The profile is stored as it is",
           card_with({"iCCP", ended("Plain") + u8(0) + profile}))
      .breaks("zlib.bad-method");
  cases.add("intent-3", "The rendering intent is 3, the last one",
            with_patched_profile(64, u32(3)));
  cases.add("intent-4", "The rendering intent is 4", with_patched_profile(64, u32(4)))
      .draws("iccp.bad-header-field");
  cases
      .add("device-link", "The profile links two devices, and describes no image",
           with_patched_profile(12, "link"))
      .draws("iccp.bad-header-field");
  cases
      .add("connection-space-rgb", "The connection space is neither XYZ nor Lab",
           with_patched_profile(20, "RGB "))
      .draws("iccp.bad-header-field");
}

}  // namespace

void add_profiles(Cases& cases) {
  const Data profile = icc_profile();
  const std::size_t size = profile.size();
  const Data bare = u32(132) + profile.substr(4, 124) + u32(0);
  // The ninth and last tag holds 16 bytes at the very end.
  constexpr std::size_t kLastTagOffset = 132 + 8 * 12 + 4;

  cases.section("iccp", "iCCP");
  for (const Kind kind : {kGrey8, kRgb8, kIndexed8, kGreyAlpha8, kRgba8}) {
    cases.add(format("suits-{}", kind.name()), "The profile's colour space suits the colour type",
              Png(kind).add(iccp(icc_profile(kind.colored() ? "RGB " : "GRAY"), "Card")));
    cases
        .add(format("does-not-suit-{}", kind.name()),
             "The profile is RGB for grey, or grey for colour",
             Png(kind).add(iccp(icc_profile(kind.colored() ? "GRAY" : "RGB "))))
        .breaks("iccp.wrong-color-space");
  }
  cases.add("cmyk", "The profile is for CMYK", with_patched_profile(16, "CMYK"))
      .breaks("iccp.wrong-color-space");
  cases.add("132-bytes", "The profile is a header with no tags", card_with(iccp(bare)));
  cases
      .add("131-bytes", "The profile ends inside its tag count",
           card_with(iccp(u32(131) + bare.substr(4, 127))))
      .breaks("iccp.too-short");
  cases.add("empty", "The stream inflates to nothing", card_with(iccp("")))
      .breaks("iccp.too-short");
  cases.add("wrong-signature", "The signature is not acsp", with_patched_profile(36, "acsq"))
      .breaks("iccp.bad-signature");
  cases
      .add("byte-short", "The profile is a byte shorter than it declares",
           card_with(iccp(profile.substr(0, size - 1))))
      .breaks("iccp.wrong-size");
  cases
      .add("byte-over", "The profile is a byte longer than it declares",
           card_with(iccp(profile + '\0')))
      .breaks("iccp.wrong-size");
  cases
      .add("table-past-end", "The tag table has an entry beyond the profile",
           card_with(iccp(bare.substr(0, 128) + u32(1))))
      .breaks("iccp.tag-out-of-bounds");
  cases
      .add("table-size-wraps", "The tag count times 12 wraps around in 32 bits",
           with_patched_profile(128, u32(0x1555'5556)))
      .breaks("iccp.tag-out-of-bounds");
  cases
      .add("tag-past-end", "The last tag is a byte too long",
           with_patched_profile(kLastTagOffset + 4, u32(17)))
      .breaks("iccp.tag-out-of-bounds");
  cases
      .add("tag-end-wraps", "A tag's offset plus size wraps around in 32 bits",
           with_patched_profile(kLastTagOffset, u32(0xFFFF'FFF0)))
      .breaks("iccp.tag-out-of-bounds");
  cases
      .add("tag-misaligned", "A tag starts at an odd offset",
           with_patched_profile(kLastTagOffset, u32(size - 17)))
      .draws("iccp.misplaced-tag");
  cases
      .add("tag-in-table", "A tag starts inside the tag table",
           with_patched_profile(kLastTagOffset, u32(kLastTagOffset + 4)))
      .draws("iccp.misplaced-tag");
  add_profile_headers(cases);
}

}  // namespace corpus
