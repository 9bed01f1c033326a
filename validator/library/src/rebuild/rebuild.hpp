#pragma once

#include "pngvet/clean.hpp"

namespace pngvet {

/// `clean` with `rebuild`. The sink gets nothing until the output has passed its check.
Cleaned rebuild(Source& source, Sink& sink, const CleanOptions& options);

}  // namespace pngvet
