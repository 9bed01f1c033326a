#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "writer/data.hpp"

namespace corpus {

/// What a writer of PNG files can choose. For each, 0 is the plainest.
enum class Choice : std::uint8_t {
  damage,
  frames,
  poster,
  chunks,
  chunk_size,
  idat_size,
  empty_idat,
  interlace,
  padding,
  filter,
  blocks,
  block_size,
  window,
  longest_match,
  skewed_codes,
  fitted_header,
  flushes,
  level_flag,
  transparency,
  palette_size,
  kind,
  pattern,
  height,
  width,
  top,
  left,
  seed,
};

struct ChoiceSpec {
  std::string_view name;
  std::uint32_t most;
  /// A fault that needs some value of an amount is likely to show with any greater one.
  bool is_amount = false;
};

/// In the order of `Choice`, which is also a good order in which to simplify them.
inline constexpr auto kChoices = std::to_array<ChoiceSpec>({
    {"damage", 11},
    {"frames", 40, true},
    {"poster", 1},
    {"chunks", 4095},
    {"chunk_size", 200'000, true},
    {"idat_size", 70'000, true},
    {"empty_idat", 1},
    {"interlace", 1},
    {"padding", 1},
    {"filter", 7},
    {"blocks", 3},
    {"block_size", 65'535, true},
    {"window", 7},
    {"longest_match", 256, true},
    {"skewed_codes", 1},
    {"fitted_header", 1},
    {"flushes", 1},
    {"level_flag", 3},
    {"transparency", 2},
    {"palette_size", 255, true},
    {"kind", 14},
    {"pattern", 6},
    {"height", 99'999, true},
    {"width", 99'999, true},
    {"top", 99'999, true},
    {"left", 99'999, true},
    {"seed", 0xFF'FFFF, true},
});

/// The recipe of one generated file. Any values within the ranges make a file of a known class.
struct Choices {
  std::uint32_t& operator[](Choice choice) { return values.at(static_cast<std::size_t>(choice)); }
  std::uint32_t operator[](Choice choice) const {
    return values.at(static_cast<std::size_t>(choice));
  }
  bool operator==(const Choices&) const = default;

  std::array<std::uint32_t, kChoices.size()> values{};
  Data samples{};  ///< If there are any, they take the place of the pattern, over and over.
};

/// File number `index` of the endless series that belongs to a seed.
Choices draw_choices(std::uint64_t seed, std::uint64_t index);

/// A small valid file's choices from a fuzzing engine's bytes: two for each choice, and then
/// samples.
Choices choices_from_bytes(std::string_view bytes);

}  // namespace corpus
