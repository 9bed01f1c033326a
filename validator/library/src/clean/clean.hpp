#pragma once

#include "edit/demands.hpp"

namespace pngvet {

/// `clean` without `rebuild`. With the status `needs_rebuild`, the sink's output is valid all the
/// same.
Cleaned clean_chunks(Source& source, Sink& sink, const CleanOptions& options,
                     const Demands& demands);

}  // namespace pngvet
