#pragma once

#include "clean/plan.hpp"

namespace pngvet {

/// Streams the input to the output, as the plan says.
void copy_by_plan(Source& source, const Plan& plan, CheckedOutput& output);

}  // namespace pngvet
