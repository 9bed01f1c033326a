#pragma once

#include "pngvet/fix.hpp"
#include "rebuild/rebuild.hpp"

namespace pngvet {

/// The public `fix`, for the project's own programs. It has no editing code of its own.
///
/// A damaged file is repaired first. Then it takes the first of these whose output passes: the file
/// as it is, cleaning, and writing the image data again, in another format if that is demanded.
Cleaned fix(Source& source, Sink& sink, const FixOptions& options, EditRun run);

}  // namespace pngvet
