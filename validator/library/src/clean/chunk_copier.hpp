#pragma once

#include "plan/plan.hpp"

namespace pngvet {

/// Streams the input to the output, as the plan says, in fixed memory.
///
/// Chunks keep their bytes, with two exceptions. IEND is always written empty. A frame's stream
/// that the plan cuts ends early, and later sequence numbers close the gap that this leaves.
void copy_by_plan(Source& source, const Plan& plan, CheckedOutput& output);

}  // namespace pngvet
