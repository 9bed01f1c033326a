#pragma once

#include "image/colors.hpp"
#include "image/header.hpp"
#include "pngvet/decode.hpp"

namespace pngvet {

/// Whether the options ask for more than the samples as stored.
bool needs_rendering(const DecodeOptions& options);

/// Applies gamma, background and depth as the recommendations for viewers describe. `output` has
/// the size of `decoded`, and may be the same image.
void render(const Image& decoded, Image& output, const Header& header, const Colors& colors,
            const DecodeOptions& options);

}  // namespace pngvet
