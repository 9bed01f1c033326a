#pragma once

#include "pngvet/clean.hpp"

namespace pngvet {

/// `clean` without `rebuild`. With the status `needs_rebuild`, the sink's output is valid all the
/// same.
Cleaned clean_chunks(Source& source, Sink& sink, const CleanOptions& options);

/// Throws std::invalid_argument for an edition whose files cannot be edited.
void require_editable(Edition edition);

/// For an edit whose output is invalid, although its input was found sound.
[[noreturn]] void fail_own_check();

}  // namespace pngvet
