#pragma once

#include "catalog/case.hpp"

namespace corpus {

/// Gives a sound case one of eleven kinds of fault, and the class that goes with it. `png` is the
/// case's file.
void damage(Case& target, Png png, unsigned kind, std::uint64_t seed);

}  // namespace corpus
