#pragma once

#include <string>

#include "generator/choices.hpp"
#include "results.hpp"

namespace pngvet::suite {

/// A name that is the same for shrunk recipes that differ only in amounts and content.
std::string name_for(reports::Cause cause, const corpus::Choices& shrunk);

/// The recipes that are likely to fail for the reason for which a shrunk one does.
struct FailurePattern {
  /// `original` is the recipe that shrank to `shrunk`.
  FailurePattern(const corpus::Choices& original, const corpus::Choices& shrunk);

  [[nodiscard]] bool matches(const corpus::Choices& choices) const;

  corpus::Choices needed;
};

}  // namespace pngvet::suite
