#pragma once

// What policy files and the command line have in common.

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "pngvet/policy.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {

struct LimitSetting {
  std::string_view key;
  std::string_view flag;
  std::uint64_t Limits::*member;
  std::string_view description;
};

inline constexpr auto kLimitSettings = std::to_array<LimitSetting>({
    {"max_pixels", "--max-pixels", &Limits::max_pixels, "Pixels in the canvas"},
    {"max_inflated", "--max-inflated", &Limits::max_inflated, "Inflated image data, all frames"},
    {"max_metadata", "--max-metadata", &Limits::max_metadata, "Inflated text and profiles"},
    {"max_file_size", "--max-file-size", &Limits::max_file_size, "Bytes in the file"},
    {"max_frames", "--max-frames", &Limits::max_frames, "Frames of an animation"},
    {"max_memory", "--max-memory", &Limits::max_memory, "Working memory"},
});

std::optional<Policy> find_built_in_policy(std::string_view name);

/// An id or glob that matches no rule is a mistake.
std::optional<Mistake> check_rule_pattern(std::string_view pattern);

Outcome<Policy> choose_built_in_policy(std::string_view name);
Outcome<Edition> choose_edition(std::string_view name);

/// Adds the readers for every path.
Outcome<Policy> with_readers(Policy policy, const std::vector<std::string>& readers);

/// By its number in IHDR, or by a name such as "rgba".
Outcome<unsigned> choose_color_type(std::string_view word);
Outcome<unsigned> choose_bit_depth(std::string_view word);

/// Reads "#rrggbb", "#rgb", "white", "black" or "grey".
std::optional<std::array<std::uint8_t, 3>> parse_color(std::string_view text);

/// `parse_policy` without its exception.
Outcome<Policy> read_policy(std::string_view toml, std::string_view name);

}  // namespace pngvet
