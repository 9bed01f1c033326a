#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "writer/data.hpp"

namespace corpus {

/// A colour type and a bit depth.
struct Kind {
  unsigned color_type = 0;
  unsigned depth = 8;

  [[nodiscard]] bool indexed() const { return color_type == 3; }
  [[nodiscard]] bool colored() const { return (color_type & 2U) != 0; }
  [[nodiscard]] bool has_alpha() const { return (color_type & 4U) != 0; }
  [[nodiscard]] unsigned channels() const {
    return (colored() && !indexed() ? 3U : 1U) + (has_alpha() ? 1U : 0U);
  }
  [[nodiscard]] unsigned max() const { return (1U << depth) - 1; }
  /// "rgba16"
  [[nodiscard]] std::string name() const;
};

inline constexpr Kind kGrey1{0, 1};
inline constexpr Kind kGrey2{0, 2};
inline constexpr Kind kGrey4{0, 4};
inline constexpr Kind kGrey8{0, 8};
inline constexpr Kind kGrey16{0, 16};
inline constexpr Kind kRgb8{2, 8};
inline constexpr Kind kRgb16{2, 16};
inline constexpr Kind kIndexed1{3, 1};
inline constexpr Kind kIndexed2{3, 2};
inline constexpr Kind kIndexed4{3, 4};
inline constexpr Kind kIndexed8{3, 8};
inline constexpr Kind kGreyAlpha8{4, 8};
inline constexpr Kind kGreyAlpha16{4, 16};
inline constexpr Kind kRgba8{6, 8};
inline constexpr Kind kRgba16{6, 16};

inline constexpr std::array kKinds{kGrey1,    kGrey2,      kGrey4,       kGrey8,    kGrey16,
                                   kRgb8,     kRgb16,      kIndexed1,    kIndexed2, kIndexed4,
                                   kIndexed8, kGreyAlpha8, kGreyAlpha16, kRgba8,    kRgba16};

/// A source image, in the terms in which PNG stores it.
struct Picture {
  Kind kind;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::vector<unsigned> samples{};      ///< Row by row, channels interleaved.
  Data palette{};                       ///< Three bytes for each entry.
  Data alpha{};                         ///< Of the first palette entries.
  std::vector<unsigned> transparent{};  ///< One pixel's samples, or nothing.

  [[nodiscard]] std::size_t index_of(std::uint32_t x, std::uint32_t y) const {
    return (std::size_t{y} * width + x) * kind.channels();
  }
  [[nodiscard]] std::vector<unsigned> pixel(std::uint32_t x, std::uint32_t y) const;
  void set_pixel(std::uint32_t x, std::uint32_t y, const std::vector<unsigned>& values);
};

/// Ramps under a letter F, so that a flip, a shift or a swapped channel is plain to see. `variant`
/// changes the colours. An indexed card has `entries` colours, or as many as its depth allows.
Picture test_card(Kind kind, std::uint32_t width = 8, std::uint32_t height = 8,
                  unsigned variant = 0, unsigned entries = 16);

/// What a decoder must deliver.
struct Pixels {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  unsigned max = 255;
  std::vector<std::uint16_t> rgba{};
  /// In a composed frame, how many blends have rounded each pixel. Otherwise empty.
  std::vector<std::uint8_t> blends{};
};

/// An index beyond the palette is opaque black.
Pixels pixels_of(const Picture& picture);

/// A PAM file of tuple type RGB_ALPHA.
Data pam_of(const Pixels& pixels);

}  // namespace corpus
