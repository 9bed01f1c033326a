#pragma once

// The parts of the header that every edition has.

#include "chunks/chunk.hpp"

namespace pngvet {

/// Reads the width and the height.
Header read_size(Chunk& chunk);

void check_bit_depth(Chunk& chunk, const Header& header);

/// Makes a sound header the image's, and holds it against the policy. `stored_color_type` is the
/// number in the file.
void adopt_header(Chunk& chunk, const Header& header, unsigned stored_color_type);

}  // namespace pngvet
