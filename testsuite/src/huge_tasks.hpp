#pragma once

#include "tasks.hpp"

namespace pngvet::suite {

/// Pictures of gigabytes, for decoders. Every row is checked, and only the first few are kept.
std::vector<Task> huge_tasks(const Scope& scope);

}  // namespace pngvet::suite
