#include "fuzzing/known_faults.hpp"

#include <algorithm>

#include "root_causes.hpp"

namespace pngvet::suite {

KnownFaults::KnownFaults(KnownFailures list, const RoleSpec& role, const Scope& scope)
    : names_(std::move(list.names)) {
  if (std::ranges::all_of(names_,
                          [](const std::string& name) { return name.starts_with("fuzz/"); })) {
    return;
  }
  std::vector<Observation> observations;
  std::vector<Observation::Outcome> outcomes;
  for (const Task& task : role.tasks(scope)) {
    const bool is_listed = names_.contains(task.name);
    if (task.expectation == corpus::Expectation::must_accept &&
        corpus::version_of_case(task.name) <= list.corpus_version) {
      observations.push_back({task.name, traits_of(task.load ? task.load() : task), task.rule});
      outcomes.push_back(is_listed ? Observation::Outcome::fails : Observation::Outcome::passes);
    } else if (is_listed && !task.rule.empty()) {
      unchecked_rules_.insert(task.rule);
    }
  }
  for (const FoundFault& fault : find_faults(observations, outcomes)) {
    // A description that fits many passes would hide other faults.
    if (2 * fault.cases.size() > fault.total) {
      descriptions_.push_back(fault.conditions);
    }
  }
}

bool KnownFaults::covers(const Task& task, const corpus::Traits& traits) const {
  return names_.contains(task.name) || unchecked_rules_.contains(task.rule) ||
         (task.expectation == corpus::Expectation::must_accept &&
          std::ranges::any_of(descriptions_,
                              [&](const Description& one) { return fits(one, traits); }));
}

}  // namespace pngvet::suite
