#include "fuzzing/known_faults.hpp"

#include <algorithm>

namespace pngvet::suite {

KnownFaults::KnownFaults(KnownFailures list, const RoleSpec& role, const Scope& scope)
    : names_(std::move(list.names)) {
  if (std::ranges::all_of(names_,
                          [](const std::string& name) { return name.starts_with("fuzz/"); })) {
    return;
  }
  for (const Task& task : role.tasks(scope)) {
    const bool is_listed = names_.contains(task.name);
    if (task.expectation == corpus::Expectation::must_accept &&
        corpus::version_of_case(task.name) <= list.corpus_version) {
      observations_.push_back({task.name, traits_of(task.load ? task.load() : task), task.rule});
      // A drawn file is in no folder.
      observations_.back().traits.folder.clear();
      outcomes_.push_back(is_listed ? Observation::Outcome::fails : Observation::Outcome::passes);
    } else if (is_listed && !task.rule.empty()) {
      unchecked_rules_.insert(task.rule);
    }
  }
  for (const FoundFault& fault : find_faults(observations_, outcomes_)) {
    // A description that fits many passes would hide other faults.
    if (2 * fault.cases.size() > fault.total) {
      descriptions_.push_back(fault.conditions);
    }
  }
}

bool KnownFaults::is_like_listed_cases(std::set<std::string> flags) const {
  // Shrinking leaves these whether the fault needs them or not.
  for (const char* flag : {"a fixed block", "an overlapping match", "rows that end within a byte",
                           "a chunk after IDAT"}) {
    flags.erase(flag);
  }
  // Nor can it choose how a frame is disposed of, and the cases have that only in some formats.
  if (std::ranges::none_of(observations_, [&](const Observation& one) {
        return std::ranges::includes(one.traits.flags, flags);
      })) {
    std::erase_if(flags,
                  [](const std::string& flag) { return flag.starts_with("a frame disposed"); });
  }
  std::size_t alike = 0;
  std::size_t listed = 0;
  for (std::size_t at = 0; at < observations_.size(); ++at) {
    if (std::ranges::includes(observations_[at].traits.flags, flags)) {
      ++alike;
      listed += outcomes_[at] == Observation::Outcome::fails ? 1U : 0U;
    }
  }
  return listed > 0 && 2 * listed >= alike;
}

bool KnownFaults::covers(const Task& task, const corpus::Traits& traits) const {
  return names_.contains(task.name) || unchecked_rules_.contains(task.rule) ||
         (task.expectation == corpus::Expectation::must_accept &&
          (std::ranges::any_of(descriptions_,
                               [&](const Description& one) { return fits(one, traits); }) ||
           is_like_listed_cases(traits.flags)));
}

}  // namespace pngvet::suite
