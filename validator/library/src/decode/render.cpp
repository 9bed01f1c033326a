#include "decode/render.hpp"

#include <cmath>

#include "decode/pixels.hpp"

namespace pngvet {
namespace {

/// Of sRGB files, and the usual guess for a file that gives none.
constexpr double kDefaultGamma = 0.45455;
/// The specification's suggestion where nothing else gives a background.
constexpr std::uint8_t kDefaultGrey = 153;

/// Linear light, from 0 to 1.
using Light = std::array<double, 3>;

template <class Samples>
Light to_light(const Samples& samples, double max_sample, double gamma) {
  Light light{};
  for (std::size_t channel = 0; channel < light.size(); ++channel) {
    light[channel] = std::pow(samples[channel] / max_sample, 1 / gamma);
  }
  return light;
}

std::uint16_t to_sample(double fraction, const Image& output) {
  return static_cast<std::uint16_t>(std::floor(fraction * output.max_sample() + 0.5));
}

}  // namespace

bool needs_rendering(const DecodeOptions& options) {
  return options.display_gamma || options.background || options.file_background || options.depth;
}

void render(const Image& decoded, Image& output, const Header& header, const Colors& colors,
            const DecodeOptions& options) {
  const double file_gamma = colors.srgb ? kDefaultGamma : colors.gamma.value_or(kDefaultGamma);
  const double output_gamma = options.display_gamma ? 1 / *options.display_gamma : file_gamma;
  const double max_sample = decoded.max_sample();
  std::optional<Light> background;
  if (options.file_background && colors.background) {
    background = to_light(to_decoded_depth(*colors.background, header), max_sample, file_gamma);
  } else if (options.file_background || options.background) {
    const auto color =
        options.background.value_or(std::array{kDefaultGrey, kDefaultGrey, kDefaultGrey});
    background = to_light(color, 255, output_gamma);
  }

  for (std::uint32_t y = 0; y < decoded.height; ++y) {
    for (std::uint32_t x = 0; x < decoded.width; ++x) {
      const Rgba pixel = decoded.pixel(x, y);
      const double alpha = pixel[3] / max_sample;
      Rgba result{0, 0, 0, to_sample(background ? 1 : alpha, output)};
      for (std::size_t channel = 0; channel < 3; ++channel) {
        const double stored = pixel[channel] / max_sample;
        double shown = std::pow(stored, output_gamma / file_gamma);
        if (background && alpha < 1) {
          const double light =
              alpha * std::pow(stored, 1 / file_gamma) + (1 - alpha) * (*background)[channel];
          shown = std::pow(light, output_gamma);
        }
        result[channel] = to_sample(std::min(shown, 1.0), output);
      }
      output.set_pixel(x, y, result);
    }
  }
}

}  // namespace pngvet
