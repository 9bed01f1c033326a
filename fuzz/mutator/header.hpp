#pragma once

// A decoder refuses a file whose chunks do not fit its header, before it reaches any pixel. These
// mutations change one feature of a file, and then make the rest agree with it.

#include "mutator/mutator.hpp"

namespace pngvet::fuzz {

/// Writes the image, the frames and the chunks that depend on the header again, so that they fit
/// it. It leaves a file alone if it has no image, or if its header makes no sense.
void fit_to_header(corpus::Png& png, Mutation& dice);

/// Changes the size, the colour type and depth, or the interlacing, and fits the rest to that.
void change_header(corpus::Png& png, Mutation& dice);

/// Adds or replaces a palette, transparency, background or the like, in a form that fits.
void add_fitting_chunk(corpus::Png& png, Mutation& dice);

}  // namespace pngvet::fuzz
