#pragma once

// What `explain` and the bindings say about a rule.

#include <string>

#include "pngvet/rule.hpp"

namespace pngvet {

/// The most current edition that has the rule.
Edition first_edition_of(const Rule& rule);
/// In that edition.
Severity severity_of(const Rule& rule);
/// The commands that cure its findings, in words. Empty if none does.
std::string cure_of(const Rule& rule);

/// All rules, as a JSON array.
std::string rules_json();

}  // namespace pngvet
