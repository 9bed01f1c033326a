#pragma once

#include <set>
#include <string>
#include <vector>

#include "description.hpp"
#include "known_failures.hpp"
#include "roles.hpp"

namespace pngvet::suite {

/// The faults that a list of known failures stands for, so that they are known in new files too.
class KnownFaults {
 public:
  KnownFaults() = default;
  KnownFaults(KnownFailures list, const RoleSpec& role, const Scope& scope);

  /// For a shrunk file, which has few traits but those that its fault needs.
  [[nodiscard]] bool covers(const Task& task, const corpus::Traits& traits) const;

 private:
  std::set<std::string> names_;
  std::set<std::string> unchecked_rules_;
  std::vector<Description> descriptions_;
};

}  // namespace pngvet::suite
