#pragma once

#include "chunks/chunk.hpp"

namespace pngvet {

/// The frame that IDAT holds: the canvas, and the animation's first frame if an fcTL says so.
/// Needs a sound header.
Frame static_frame(const Facts& facts);

/// Stops judging frames, which can no longer be told apart. The static image is still checked.
void abandon_animation(Datastream& stream, const Location& cause);

}  // namespace pngvet
