#pragma once

#include <optional>

#include "chunks/chunk.hpp"

namespace pngvet {

/// Checks the one colour that a greyscale or truecolor image's tRNS gives. Needs a sound header.
void check_transparent_color(Chunk& chunk);

/// Reads a chunk that is one palette index. Empty if the index is faulty or the palette unknown.
std::optional<unsigned> read_palette_index(Chunk& chunk, RuleId if_out_of_range);

}  // namespace pngvet
