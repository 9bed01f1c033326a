#pragma once

#include "mutator/mutator.hpp"

namespace pngvet::fuzz {

/// Changes the compressed stream in a chunk, if it has one: either what it inflates to, or its own
/// bits. The Adler-32 is then made to fit.
void mutate_stream(corpus::Chunk& chunk, corpus::Png::Layout layout, Mutation& dice);

}  // namespace pngvet::fuzz
