#pragma once

#include <string_view>

#include "pngvet/rule.hpp"

namespace pngvet {

/// Where an edition treats a topic. Empty if it does not, or if there is no such topic.
Clause find_clause(std::string_view topic, Edition edition);

}  // namespace pngvet
