#include <fmt/format.h>

#include "image/frame.hpp"
#include "pngvet/decode.hpp"

namespace pngvet {

Rgba Image::pixel(std::uint32_t x, std::uint32_t y) const {
  const std::uint64_t first = (std::uint64_t{y} * width + x) * 4;
  Rgba color{};
  for (std::size_t channel = 0; channel < color.size(); ++channel) {
    color[channel] = static_cast<std::uint16_t>(sample_at(samples, first + channel, depth));
  }
  return color;
}

void Image::set_pixel(std::uint32_t x, std::uint32_t y, const Rgba& color) {
  std::size_t at = (std::size_t{y} * width + x) * 4 * (depth / 8);
  for (const unsigned sample : color) {
    if (depth == 16) {
      samples.at(at++) = static_cast<std::uint8_t>(sample >> 8);
    }
    samples.at(at++) = static_cast<std::uint8_t>(sample);
  }
}

std::string pam_header(const Image& image) {
  return fmt::format("P7\nWIDTH {}\nHEIGHT {}\nDEPTH 4\nMAXVAL {}\nTUPLTYPE RGB_ALPHA\nENDHDR\n",
                     image.width, image.height, image.max_sample());
}

}  // namespace pngvet
