#include "decode/pixels.hpp"

namespace pngvet {
namespace {

std::uint16_t rounded_quotient(std::uint64_t numerator, std::uint64_t denominator) {
  return static_cast<std::uint16_t>((2 * numerator + denominator) / (2 * denominator));
}

Rgba look_up(unsigned index, const Colors& colors) {
  if (index >= colors.palette_size) {
    return {0, 0, 0, 255};
  }
  const Rgb color = colors.palette_entry(index);
  const std::uint8_t alpha = index < colors.alpha_size ? colors.alpha.at(index) : 255;
  return {color[0], color[1], color[2], alpha};
}

}  // namespace

Rgb to_decoded_depth(Rgb color, const Header& header) {
  if (header.bit_depth < 8 && header.color_type != ColorType::indexed) {
    for (std::uint16_t& sample : color) {
      sample = static_cast<std::uint16_t>(sample * 255U / header.max_sample());
    }
  }
  return color;
}

Rgba decode_pixel(const Row& row, std::uint32_t column, const Header& header,
                  const Colors& colors) {
  const unsigned channels = channels_of(header.color_type);
  const auto sample = [&](unsigned channel) {
    const std::uint64_t index = std::uint64_t{column} * channels + channel;
    return static_cast<std::uint16_t>(sample_at(row.bytes, index, header.bit_depth));
  };
  if (header.color_type == ColorType::indexed) {
    return look_up(sample(0), colors);
  }
  const Rgb stored = is_grey(header.color_type) ? Rgb{sample(0), sample(0), sample(0)}
                                                : Rgb{sample(0), sample(1), sample(2)};
  std::uint16_t alpha = header.bit_depth == 16 ? 65535 : 255;
  if (has_alpha(header.color_type)) {
    alpha = sample(channels - 1);
  } else if (stored == colors.transparent) {
    alpha = 0;
  }
  const Rgb color = to_decoded_depth(stored, header);
  return {color[0], color[1], color[2], alpha};
}

Rgba blend_over(const Rgba& top, const Rgba& bottom, unsigned max_sample) {
  if (top[3] == 0) {
    return bottom;
  }
  // Each layer's share of the result, in units of 1 / max_sample squared.
  const std::uint64_t top_share = std::uint64_t{top[3]} * max_sample;
  const std::uint64_t bottom_share = std::uint64_t{bottom[3]} * (max_sample - top[3]);
  Rgba result{};
  for (std::size_t channel = 0; channel < 3; ++channel) {
    result[channel] = rounded_quotient(top[channel] * top_share + bottom[channel] * bottom_share,
                                       top_share + bottom_share);
  }
  result[3] = rounded_quotient(top_share + bottom_share, max_sample);
  return result;
}

}  // namespace pngvet
