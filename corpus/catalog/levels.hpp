#pragma once

#include "catalog/case.hpp"

namespace corpus {

/// Whether the case is of the core level: a file that an ordinary encoder would write for some
/// picture and settings, or an error that the specification obliges every decoder to report.
bool is_core(const Case& test);

}  // namespace corpus
