#pragma once

#include <vector>

#include "pngvet/rule.hpp"
#include "user_input/outcome.hpp"

namespace pngvet {

/// An edition whose files cannot be edited is a mistake, and so is a kept name that is no chunk
/// type.
std::optional<Mistake> check_edit_options(Edition edition,
                                          const std::vector<std::string>& keep = {});

}  // namespace pngvet
