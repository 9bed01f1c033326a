#pragma once

#include "image/colors.hpp"
#include "image/frame.hpp"
#include "pngvet/decode.hpp"

namespace pngvet {

/// The depth of an image's decoded samples.
inline unsigned decoded_depth(const Header& header) {
  return header.bit_depth == 16 ? 16 : 8;
}

/// Scales a colour from the image's sample depth to the decoded depth, which is always exact.
Rgb to_decoded_depth(Rgb color, const Header& header);

/// A pixel of a row as RGBA at the decoded depth, with tRNS applied.
Rgba decode_pixel(const Row& row, std::uint32_t column, const Header& header, const Colors& colors);

/// `top` over `bottom`, as APNG blends: on the samples as stored, rounded to nearest.
Rgba blend_over(const Rgba& top, const Rgba& bottom, unsigned max_sample);

}  // namespace pngvet
