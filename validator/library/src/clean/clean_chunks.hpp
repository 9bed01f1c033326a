#pragma once

#include "pngvet/clean.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {

/// `clean` without `rebuild`. With the status `needs_rebuild`, the sink's output is valid all the
/// same.
Cleaned clean_chunks(Source& source, Sink& sink, const CleanOptions& options);

/// An edition whose files cannot be edited is a mistake, and so is a kept name that is no chunk
/// type.
std::optional<Mistake> check_edit_options(Edition edition,
                                          const std::vector<std::string>& keep = {});

/// For an edit whose output is invalid, although its input was found sound.
[[noreturn]] void fail_own_check();

}  // namespace pngvet
