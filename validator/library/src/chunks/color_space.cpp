#include <array>

#include "chunks/checkers.hpp"
#include "chunks/chunk.hpp"

namespace pngvet {
namespace {

constexpr std::uint32_t kSrgbGamma = 45455;
/// The lowest in use is 15000, which stands in for the PQ curve of HDR. The highest are those that
/// are stored upside down, up to 260000.
constexpr std::uint32_t kLeastRealGamma = 12'500;
constexpr std::uint32_t kMostRealGamma = 500'000;

struct Coordinate {
  std::string_view name;
  std::uint32_t in_srgb;
};

constexpr auto kChromaticities = std::to_array<Coordinate>({
    {"white x", 31270},
    {"white y", 32900},
    {"red x", 64000},
    {"red y", 33000},
    {"green x", 30000},
    {"green y", 60000},
    {"blue x", 15000},
    {"blue y", 6000},
});

// The assigned code points of ITU-T H.273, tables 2 and 3.
bool is_assigned_primaries(unsigned code) {
  return (code >= 1 && code <= 12 && code != 3) || code == 22;
}

bool is_assigned_transfer(unsigned code) {
  return code >= 1 && code <= 18 && code != 3;
}

struct Chromaticity {
  std::int64_t x;
  std::int64_t y;
};

/// Each product can pass 2^63, so both wrap. That is still exact, since they differ by twice the
/// triangle's area, which is below 2^64.
bool lie_on_one_line(Chromaticity first, Chromaticity second, Chromaticity third) {
  const auto product = [](std::int64_t left, std::int64_t right) {
    return static_cast<std::uint64_t>(left) * static_cast<std::uint64_t>(right);
  };
  return product(second.x - first.x, third.y - first.y) ==
         product(third.x - first.x, second.y - first.y);
}

}  // namespace

// Clause: Third Edition, "cHRM Primary chromaticities and white point".
void check_chrm(Chunk& chunk) {
  if (!chunk.has_length(32)) {
    return;
  }
  bool differs = false;
  std::array<std::int64_t, kChromaticities.size()> values{};
  for (auto next = values.begin(); const Coordinate& coordinate : kChromaticities) {
    const std::uint32_t stored = chunk.head().u32();
    const std::int32_t value = chunk.show(coordinate.name, static_cast<std::int32_t>(stored));
    *next++ = value;
    if (value < 0) {
      chunk.report("chrm.negative", "cHRM {} is {} (at most 2147483647), or {} if read as signed",
                   coordinate.name, stored, value);
    }
    differs = differs || stored != coordinate.in_srgb;
  }
  const auto [white_x, white_y, red_x, red_y, green_x, green_y, blue_x, blue_y] = values;
  if (chunk.sound() && lie_on_one_line({red_x, red_y}, {green_x, green_y}, {blue_x, blue_y})) {
    chunk.report("chrm.no-gamut",
                 "cHRM's primaries ({}, {}), ({}, {}) and ({}, {}) lie on one line", red_x, red_y,
                 green_x, green_y, blue_x, blue_y);
  }
  if (differs && chunk.sound()) {
    chunk.commit([](Datastream& stream) { stream.facts.chromaticities_differ_from_srgb = true; });
  }
}

void check_chrm_at_end(Chunk& chunk) {
  if (chunk.facts().chromaticities_differ_from_srgb && chunk.saw("sRGB")) {
    chunk.report("srgb.chromaticity-mismatch",
                 "cHRM differs from sRGB's white point and primaries, which take precedence");
  }
}

// Clause: Third Edition, "gAMA Image gamma".
void check_gama(Chunk& chunk) {
  if (!chunk.has_length(4)) {
    return;
  }
  const std::uint32_t gamma = chunk.u31("gamma");
  if (gamma != 0 && (gamma < kLeastRealGamma || gamma > kMostRealGamma)) {
    chunk.report("ambiguous.tone-curve",
                 "gAMA is {} (real files have {} to {}), so programs that apply it can show "
                 "another picture than those that do not",
                 gamma, kLeastRealGamma, kMostRealGamma);
  }
  if (gamma == 0) {
    chunk.report("gama.zero", "gAMA is 0, which has no meaning");
  } else if (chunk.takes_effect()) {
    chunk.commit([gamma](Datastream& stream) {
      stream.facts.stored_gamma = gamma;
      stream.facts.colors.gamma = gamma / 100'000.0;
    });
  }
}

void check_gama_at_end(Chunk& chunk) {
  const std::uint32_t gamma = chunk.facts().stored_gamma.value_or(kSrgbGamma);
  if (gamma != kSrgbGamma && chunk.saw("sRGB")) {
    chunk.report("srgb.gamma-mismatch", "gAMA is {}, but sRGB calls for {}", gamma, kSrgbGamma);
  }
}

// Clause: Third Edition, "sRGB Standard RGB color space".
void check_srgb(Chunk& chunk) {
  if (chunk.has_length(1)) {
    chunk.u8_up_to(3, "rendering intent", "srgb.bad-intent");
  }
  if (chunk.takes_effect()) {
    chunk.commit([](Datastream& stream) { stream.facts.colors.srgb = true; });
  }
}

void check_srgb_at_end(Chunk& chunk) {
  if (chunk.saw("iCCP")) {
    chunk.report("srgb.with-iccp", "sRGB should not appear together with iCCP");
  }
}

// Clause: Third Edition, "cICP Coding-independent code points".
void check_cicp(Chunk& chunk) {
  if (!chunk.has_length(4)) {
    return;
  }
  if (const unsigned code = chunk.u8("color primaries"); !is_assigned_primaries(code)) {
    chunk.report("cicp.reserved-code-point",
                 "cICP color primaries {} are reserved (1, 2, 4 to 12 or 22)", code);
  }
  if (const unsigned code = chunk.u8("transfer function"); !is_assigned_transfer(code)) {
    chunk.report("cicp.reserved-code-point",
                 "cICP transfer function {} is reserved (1, 2 or 4 to 18)", code);
  }
  chunk.u8_up_to(0, "matrix coefficients value", "cicp.not-rgb");
  chunk.u8_up_to(1, "full range flag", "cicp.bad-range-flag");
}

// Clause: Third Edition, "mDCV Mastering Display Color Volume".
void check_mdcv(Chunk& chunk) {
  if (!chunk.has_length(24)) {
    return;
  }
  const unsigned red_x = chunk.u16("red x");
  chunk.u16("red y");
  const unsigned green_x = chunk.u16("green x");
  const unsigned green_y = chunk.u16("green y");
  const unsigned blue_x = chunk.u16("blue x");
  const unsigned blue_y = chunk.u16("blue y");
  if (red_x < std::max(green_x, blue_x) || green_y < blue_y) {
    chunk.report("mdcv.primaries-out-of-order",
                 "mDCV's primaries are not red, green, blue: their x values are {}, {} and {}",
                 red_x, green_x, blue_x);
  }
  chunk.u16("white x");
  chunk.u16("white y");
  const std::uint32_t maximum = chunk.u31("maximum luminance");
  const std::uint32_t minimum = chunk.u31("minimum luminance");
  if (chunk.sound() && minimum > maximum) {
    chunk.report("mdcv.inverted-luminance", "mDCV minimum luminance {} exceeds the maximum {}",
                 minimum, maximum);
  }
}

void check_mdcv_at_end(Chunk& chunk) {
  if (!chunk.saw("cICP")) {
    chunk.report("mdcv.without-cicp", "the file has mDCV, but no cICP");
  }
}

// Clause: Third Edition, "cLLI Content Light Level Information".
void check_clli(Chunk& chunk) {
  if (!chunk.has_length(8)) {
    return;
  }
  const std::uint32_t peak = chunk.u31("MaxCLL");
  const std::uint32_t average = chunk.u31("MaxFALL");
  if (chunk.sound() && peak != 0 && average > peak) {
    chunk.report("clli.average-above-peak", "cLLI MaxFALL {} exceeds MaxCLL {}", average, peak);
  }
}

}  // namespace pngvet
