#pragma once

#include <vector>

#include "pngvet/clean.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {

/// An edition whose files cannot be edited is a mistake, and so are names of no chunk type or
/// reader.
std::optional<Mistake> check_edit_options(const CleanOptions& options);

}  // namespace pngvet
