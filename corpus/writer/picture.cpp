#include "writer/picture.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>

namespace corpus {
namespace {

bool is_on_letter(std::uint32_t x, std::uint32_t y, const Picture& picture) {
  constexpr std::array<std::string_view, 8> kLetter{
      "........", ".#####..", ".#......", ".####...",
      ".#......", ".#......", ".#......", ".......#",
  };
  return kLetter.at(std::uint64_t{y} * 8 / picture.height)[std::uint64_t{x} * 8 / picture.width] ==
         '#';
}

/// From a little above 0 to a little below 65535, with the two bytes of a value unlike.
unsigned ramp(std::uint64_t position, std::uint64_t length) {
  return static_cast<unsigned>(0x1357 + 0xD000 * position / length);
}

std::vector<unsigned> card_pixel(const Picture& picture, std::uint32_t x, std::uint32_t y,
                                 unsigned variant) {
  const Kind kind = picture.kind;
  const bool letter = is_on_letter(x, y, picture);
  const unsigned diagonal = ramp(x + y, picture.width + picture.height);
  if (kind.indexed()) {
    const auto last = static_cast<unsigned>(picture.palette.size() / 3 - 1);
    return {((letter ? last : diagonal * last >> 16) + variant) % (last + 1)};
  }
  std::vector<unsigned> values{(letter ? 0xFFFF : diagonal * 5 / 8) ^ (variant % 2 * 0xFFFF)};
  if (kind.colored()) {
    values = {letter ? 0xFFFF : ramp(x, picture.width), letter ? 0xF0E1 : ramp(y, picture.height),
              letter ? 0 : 0x8421U};
    std::rotate(values.begin(), values.begin() + variant % 3, values.end());
  }
  if (kind.has_alpha()) {
    values.push_back(letter ? 0xFFFF : x + 1 == picture.width && x > 0 ? 0 : 0xFFFF - diagonal / 2);
  }
  for (unsigned& value : values) {
    value >>= 16 - kind.depth;
  }
  return values;
}

std::array<unsigned, 4> rgba_of(const Picture& picture, std::span<const unsigned> pixel,
                                unsigned max) {
  const Kind kind = picture.kind;
  if (kind.indexed()) {
    const std::size_t index = pixel[0];
    if (3 * index >= picture.palette.size()) {
      return {0, 0, 0, 255};
    }
    return {byte_at(picture.palette, 3 * index), byte_at(picture.palette, 3 * index + 1),
            byte_at(picture.palette, 3 * index + 2),
            index < picture.alpha.size() ? byte_at(picture.alpha, index) : 255};
  }
  const unsigned scale = max / kind.max();
  const unsigned opacity = std::ranges::equal(pixel, picture.transparent) ? 0 : max;
  return {pixel[0] * scale, pixel[kind.colored() ? 1 : 0] * scale,
          pixel[kind.colored() ? 2 : 0] * scale, kind.has_alpha() ? pixel.back() : opacity};
}

}  // namespace

std::string Kind::name() const {
  constexpr std::array kNames{"grey", "", "rgb", "indexed", "grey-alpha", "", "rgba"};
  return fmt::format("{}{}", kNames.at(color_type), depth);
}

std::vector<unsigned> Picture::pixel(std::uint32_t x, std::uint32_t y) const {
  const unsigned* first = &samples.at(index_of(x, y));
  return {first, first + kind.channels()};
}

void Picture::set_pixel(std::uint32_t x, std::uint32_t y, const std::vector<unsigned>& values) {
  for (std::size_t channel = 0; channel < kind.channels(); ++channel) {
    samples.at(index_of(x, y) + channel) = values.at(channel);
  }
}

Picture test_card(Kind kind, std::uint32_t width, std::uint32_t height, unsigned variant,
                  unsigned entries) {
  Picture picture{kind, width, height};
  entries = kind.indexed() ? std::min(entries, kind.max() + 1) : 0;
  for (unsigned index = 0; index < entries; ++index) {
    const unsigned level = 255 * index / entries;
    picture.palette += index + 1 == entries ? bytes({255, 240, 0})
                                            : bytes({level, 40 + index % 2 * 60, 255 - level});
  }
  picture.samples.resize(std::size_t{width} * height * kind.channels());
  for (std::uint32_t y = 0; y < height; ++y) {
    for (std::uint32_t x = 0; x < width; ++x) {
      picture.set_pixel(x, y, card_pixel(picture, x, y, variant));
    }
  }
  return picture;
}

Pixels pixels_of(const Picture& picture) {
  Pixels pixels{picture.width, picture.height, picture.kind.depth == 16 ? 65535U : 255U};
  pixels.rgba.resize(std::size_t{4} * picture.width * picture.height);
  auto next = pixels.rgba.begin();
  for (std::uint32_t y = 0; y < picture.height; ++y) {
    for (std::uint32_t x = 0; x < picture.width; ++x) {
      const auto pixel =
          std::span(picture.samples).subspan(picture.index_of(x, y), picture.kind.channels());
      for (const unsigned sample : rgba_of(picture, pixel, pixels.max)) {
        *next++ = static_cast<std::uint16_t>(sample);
      }
    }
  }
  return pixels;
}

Data pam_of(const Pixels& pixels) {
  Data pam =
      fmt::format("P7\nWIDTH {}\nHEIGHT {}\nDEPTH 4\nMAXVAL {}\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
                  pixels.width, pixels.height, pixels.max);
  for (const unsigned sample : pixels.rgba) {
    if (pixels.max > 255) {
      pam += static_cast<char>(sample >> 8);
    }
    pam += static_cast<char>(sample);
  }
  return pam;
}

}  // namespace corpus
