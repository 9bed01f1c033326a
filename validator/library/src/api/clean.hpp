#pragma once

#include "rebuild/rebuild.hpp"

namespace pngvet {

/// The public `clean`, for the project's own programs.
Cleaned clean(Source& source, Sink& sink, const CleanOptions& options, EditRun run);

}  // namespace pngvet
