#pragma once

#include "rebuild/blueprint.hpp"

namespace pngvet {

/// Sets the task's conversion to the format nearest to the file's own that the policy allows, and
/// in which every visible sample survives. Transparency is flattened only if nothing else will do,
/// and there is a `background`. Returns false if the result is a refusal.
bool choose_format(Source& source, Rebuilding& task, bool avoids_trns,
                   const std::optional<std::array<std::uint8_t, 3>>& background, Cleaned& result);

}  // namespace pngvet
