#pragma once

#include <string_view>
#include <vector>

#include "catalog/case.hpp"

namespace corpus {

/// The committed cases. It runs their recipes the first time that it is called.
const std::vector<Case>& all_cases();

const std::vector<LargeCase>& large_cases();

/// Throws std::out_of_range if there is none of that name.
const Case& case_named(std::string_view name);

}  // namespace corpus
