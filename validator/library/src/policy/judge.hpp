#pragma once

#include <string_view>

#include "pngvet/policy.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

/// What the policy makes of one finding in the file at `path`.
Action action_for(const Finding& finding, const Policy& policy, std::string_view path);

/// Sets the verdict from all findings, then applies the policy: marks the findings that fail it,
/// drops those that it ignores, and sets `pass`.
void judge(Report& report, const Policy& policy, std::string_view path);

/// The policy with the overrides for this path worked in, and the others left out.
Policy policy_for_path(const Policy& policy, std::string_view path);

/// Whether the finding fails although the policy excuses its rule, as when it left the check
/// unfinished.
bool is_overruled(const Finding& finding, const Policy& policy, std::string_view path);

}  // namespace pngvet
