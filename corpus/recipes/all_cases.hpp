#pragma once

#include <string_view>
#include <vector>

#include "catalog/case.hpp"

namespace corpus {

/// Runs every recipe, the first time that it is called.
const std::vector<Case>& all_cases();

/// Throws std::out_of_range if there is none of that name.
const Case& case_named(std::string_view name);

}  // namespace corpus
