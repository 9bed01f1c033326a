#pragma once

#include "chunks/chunk.hpp"

namespace pngvet {

/// The frame that IDAT holds: the canvas, and the animation's first frame if an fcTL says so.
/// Needs a sound header.
Frame claim_static_frame(Facts& facts);

/// Gives up the frame to which an unreadable IDAT, fcTL or fdAT belongs. The next fcTL starts
/// afresh.
void lose_frame(Datastream& stream, ChunkType type);

/// Stops judging frames, which can no longer be told apart. The static image is still checked.
void abandon_animation(Datastream& stream);

}  // namespace pngvet
