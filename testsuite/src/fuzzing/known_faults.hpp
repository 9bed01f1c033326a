#pragma once

#include <set>
#include <string>
#include <vector>

#include "known_failures.hpp"
#include "roles.hpp"
#include "root_causes.hpp"

namespace pngvet::suite {

/// The faults that a list of known failures stands for, so that they are known in new files too.
///
/// A new file's fault is known if the file fits a description of the listed cases, or if most of
/// the cases that are like it are listed.
class KnownFaults {
 public:
  KnownFaults() = default;
  KnownFaults(KnownFailures list, const RoleSpec& role, const Scope& scope);

  /// For a shrunk file, which has few traits but those that its fault needs.
  [[nodiscard]] bool covers(const Task& task, const corpus::Traits& traits) const;

 private:
  [[nodiscard]] bool is_like_listed_cases(std::set<std::string> flags) const;

  std::vector<Observation> observations_;
  std::vector<Observation::Outcome> outcomes_;
  std::set<std::string> names_;
  std::set<std::string> unchecked_rules_;
  std::vector<Description> descriptions_;
};

}  // namespace pngvet::suite
