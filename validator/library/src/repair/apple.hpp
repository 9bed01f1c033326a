#pragma once

#include "pngvet/policy.hpp"
#include "repair/restoration.hpp"

namespace pngvet {

/// Turns Apple's CgBI variant into standard PNG, and leaves any other file as it is.
///
/// Xcode adds a chunk before IHDR, leaves out the zlib wrapper, swaps red and blue, and multiplies
/// colours by alpha. Only the last of these loses anything.
std::optional<Doubt> convert_cgbi(ChunkList& list, const Limits& limits, ChangeLog& log);

}  // namespace pngvet
