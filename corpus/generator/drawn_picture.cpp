#include "generator/drawn_picture.hpp"

#include <algorithm>

#include "writer/dice.hpp"

namespace corpus {
namespace {

enum class Pattern : std::uint8_t { flat, ramps, extremes, few_colors, grain, tiles, noise };

class Painter {
 public:
  Painter(const Choices& choices, unsigned values, unsigned frame)
      : pattern_(static_cast<Pattern>(choices[Choice::pattern])),
        values_(values),
        seed_(choices[Choice::seed] + (std::uint64_t{frame} << 24)),
        tile_width_(1 + lot(1U << lot(10, 1), 2)),
        tile_height_(1 + lot(1U << lot(8, 3), 4)) {}

  [[nodiscard]] unsigned sample(std::uint64_t x, std::uint64_t y, unsigned channel) const {
    const auto noise = [&](std::uint64_t column, std::uint64_t row, unsigned count) {
      return lot(count, (row << 18 | column) << 3 | (4 + channel));
    };
    const std::uint64_t ramp = (x * (channel + 1) + y * 3) * (values_ > 256 ? 251 : 1);
    switch (pattern_) {
      case Pattern::flat:
        return noise(0, 0, values_);
      case Pattern::ramps:
        return static_cast<unsigned>((ramp + noise(0, 0, values_)) % values_);
      case Pattern::extremes:
        return (2 * values_ - 2 + noise(x, y, 4) + (noise(x + 9, y, 8) == 0 ? values_ / 2 : 0)) %
               values_;
      case Pattern::few_colors:
        return noise(lot(5, (y << 18 | x / tile_width_) << 3), 0, values_);
      case Pattern::grain:
        return static_cast<unsigned>((ramp + noise(x, y, std::max(2U, values_ / 32))) % values_);
      case Pattern::tiles:
        return noise(x % tile_width_, y % tile_height_, values_);
      case Pattern::noise:
        break;
    }
    return noise(x, y, values_);
  }

 private:
  [[nodiscard]] unsigned lot(unsigned count, std::uint64_t place) const {
    return Dice(seed_ << 37 ^ seed_ ^ place * 0x2545'F491).below(count);
  }

  Pattern pattern_;
  unsigned values_;
  std::uint64_t seed_;
  unsigned tile_width_;
  unsigned tile_height_;
};

}  // namespace

Picture drawn_picture(const Choices& choices, std::uint32_t width, std::uint32_t height,
                      unsigned frame) {
  const Kind kind = kDrawnKinds.at(choices[Choice::kind]);
  Picture picture{kind, width, height};
  const unsigned values =
      kind.max() + 1 - (kind.indexed() ? choices[Choice::palette_size] % (kind.max() + 1) : 0);
  const Painter painter(choices, values, frame);
  const Data& given = choices.samples;
  picture.samples.reserve(picture.index_of(0, height));
  for (std::uint64_t y = 0; y < height; ++y) {
    for (std::uint64_t x = 0; x < width; ++x) {
      for (unsigned channel = 0; channel < kind.channels(); ++channel) {
        const std::size_t at = picture.samples.size() * (kind.depth == 16 ? 2 : 1);
        picture.samples.push_back(
            given.empty()
                ? painter.sample(x + choices[Choice::left], y + choices[Choice::top], channel)
                : (byte_at(given, at % given.size()) |
                   (kind.depth == 16 ? byte_at(given, (at + 1) % given.size()) << 8 : 0)) %
                      values);
      }
    }
  }
  Dice dice(choices[Choice::seed]);
  picture.palette = dice.noise(kind.indexed() ? 3 * values : 0);
  if (const unsigned transparency = choices[Choice::transparency];
      transparency > 0 && kind.indexed()) {
    picture.alpha = zeros(1) + dice.noise(transparency == 1 ? dice.below(values) : values - 1);
  } else if (transparency > 0 && !kind.has_alpha()) {
    picture.transparent = picture.pixel(0, 0);
    // A key that differs from a pixel in one bit must leave it opaque.
    picture.transparent.back() ^= transparency == 2 ? 1U << dice.below(kind.depth) : 0;
  }
  return picture;
}

}  // namespace corpus
