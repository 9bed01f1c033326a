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

/// What real programs do about the rule: one line for each reader and response. For a rule about
/// readers, the causes that have no rule of their own.
std::vector<std::string> readers_on(const Rule& rule);

/// The rules for a message that a reader has printed, in the registry's order.
std::vector<const Rule*> rules_for_message(std::string_view message);

/// All rules, as a JSON array.
std::string rules_json();

}  // namespace pngvet
