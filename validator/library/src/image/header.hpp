#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "bytes/bytes.hpp"

namespace pngvet {

enum class ColorType : std::uint8_t {
  grey = 0,
  truecolor = 2,
  indexed = 3,
  grey_alpha = 4,
  truecolor_alpha = 6,
};

constexpr bool is_grey(ColorType type) {
  return type == ColorType::grey || type == ColorType::grey_alpha;
}

constexpr bool has_alpha(ColorType type) {
  return type == ColorType::grey_alpha || type == ColorType::truecolor_alpha;
}

/// Samples in a pixel of the image data.
constexpr unsigned channels_of(ColorType type) {
  const unsigned color = is_grey(type) || type == ColorType::indexed ? 1 : 3;
  return color + (has_alpha(type) ? 1 : 0);
}

constexpr std::string_view name_of(ColorType type) {
  if (is_grey(type)) {
    return has_alpha(type) ? "greyscale with alpha" : "greyscale";
  }
  if (type == ColorType::indexed) {
    return "indexed-color";
  }
  return has_alpha(type) ? "truecolor with alpha" : "truecolor";
}

/// The pixels that one pass of an image carries: every `dx`th from `x`, every `dy`th row from `y`.
struct Pass {
  std::uint8_t x;
  std::uint8_t y;
  std::uint8_t dx;
  std::uint8_t dy;

  [[nodiscard]] constexpr std::uint32_t columns(std::uint32_t width) const {
    return width > x ? (width - x - 1) / dx + 1 : 0;
  }
  [[nodiscard]] constexpr std::uint32_t rows(std::uint32_t height) const {
    return height > y ? (height - y - 1) / dy + 1 : 0;
  }
};

inline constexpr std::array kSinglePass{Pass{0, 0, 1, 1}};
inline constexpr std::array kAdam7{Pass{0, 0, 8, 8}, Pass{4, 0, 8, 8}, Pass{0, 4, 4, 8},
                                   Pass{2, 0, 4, 4}, Pass{0, 2, 2, 4}, Pass{1, 0, 2, 2},
                                   Pass{0, 1, 1, 2}};

/// A sound image header.
struct Header {
  /// Undoes a filter in place. `above` is empty for the first row.
  using Unfilter = void (*)(const Header& header, std::span<std::uint8_t> row, Bytes above);

  std::uint32_t width = 0;
  std::uint32_t height = 0;
  unsigned bit_depth = 0;
  ColorType color_type = ColorType::grey;
  std::span<const Pass> passes = kSinglePass;
  /// Set where one filter serves the whole image, and rows have no filter byte.
  Unfilter image_filter = nullptr;

  [[nodiscard]] unsigned bits_per_pixel() const { return bit_depth * channels_of(color_type); }
  /// How far back a filter looks for the byte to the left.
  [[nodiscard]] unsigned stride() const { return (bits_per_pixel() + 7) / 8; }
  /// Below 2^35, since a pixel has at most 64 bits.
  [[nodiscard]] std::uint64_t row_bytes(std::uint32_t pixels) const {
    return (std::uint64_t{pixels} * bits_per_pixel() + 7) / 8;
  }
  /// What a frame's image data inflates to, with a filter byte for each row. It can wrap around
  /// only for sizes beyond any limit.
  [[nodiscard]] std::uint64_t filtered_size(std::uint32_t frame_width,
                                            std::uint32_t frame_height) const {
    std::uint64_t size = 0;
    for (const Pass& pass : passes) {
      if (const std::uint32_t pixels = pass.columns(frame_width); pixels > 0) {
        size += (1 + row_bytes(pixels)) * pass.rows(frame_height);
      }
    }
    return size;
  }
  [[nodiscard]] unsigned max_sample() const { return (1U << bit_depth) - 1; }
};

}  // namespace pngvet
