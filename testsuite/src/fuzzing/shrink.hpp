#pragma once

#include <functional>

#include "generator/choices.hpp"

namespace pngvet::suite {

/// The plainest choices that it can find for which `fails` still holds. Since it changes the recipe
/// and not the bytes, each file that it tries is of the class that it says.
corpus::Choices shrink(corpus::Choices choices,
                       const std::function<bool(const corpus::Choices&)>& fails);

}  // namespace pngvet::suite
