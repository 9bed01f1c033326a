#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

#include "reporting/location.hpp"

namespace pngvet {

inline constexpr unsigned kMaxPaletteSize = 256;

/// Red, green and blue at the image's sample depth. A grey is all three.
using Rgb = std::array<std::uint16_t, 3>;

/// What the sound, well-placed chunks say about the meaning of samples.
struct Colors {
  std::array<std::uint8_t, 3 * kMaxPaletteSize> palette{};
  unsigned palette_size = 0;  ///< 0 without a sound PLTE.
  std::array<std::uint8_t, kMaxPaletteSize> alpha{};
  unsigned alpha_size = 0;  ///< Later palette entries are opaque.
  std::optional<Rgb> transparent;
  std::optional<Rgb> background;
  std::optional<double> gamma;  ///< Samples are light raised to this power.
  bool srgb = false;

  std::bitset<kMaxPaletteSize> declared_unused;  ///< Entries whose hIST frequency is 0.
  Location histogram;

  [[nodiscard]] Rgb palette_entry(std::size_t index) const {
    return {palette.at(3 * index), palette.at(3 * index + 1), palette.at(3 * index + 2)};
  }
};

}  // namespace pngvet
