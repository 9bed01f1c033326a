#include "results.hpp"

#include <algorithm>
#include <tuple>

#include "bytes/quote.hpp"

namespace pngvet::reports {

Scores Results::total() const {
  Scores sum;
  for (const auto& [folder, scores] : folders) {
    sum.conformance.add(scores.conformance);
    sum.robustness.add(scores.robustness);
  }
  return sum;
}

std::uint64_t Results::count(Cause cause) const {
  return static_cast<std::uint64_t>(std::ranges::count(failures, cause, &Failure::cause));
}

bool Results::conforms() const {
  return !stopped_early && std::ranges::none_of(failures, &Failure::breaks_must);
}

bool Results::as_expected() const {
  return !stopped_early && stale.empty() && std::ranges::none_of(failures, &Failure::fails_the_run);
}

std::vector<FailureGroup> group_failures(const Results& results) {
  std::map<std::tuple<bool, Cause, std::string_view>, FailureGroup> by_key;
  for (const Failure& failure : results.failures) {
    by_key[{!failure.breaks_must, failure.cause, failure.clause}].push_back(&failure);
  }
  std::vector<FailureGroup> groups;
  groups.reserve(by_key.size());
  for (auto& [key, group] : by_key) {
    groups.push_back(std::move(group));
  }
  return groups;
}

std::string to_text(const Score& score) {
  return score.total == 0 ? "-" : fmt::format("{}/{}", score.passed, score.total);
}

std::string verdict_of(const Results& results) {
  if (results.stopped_early) {
    return "stopped at the simplest case";
  }
  const auto broken = std::ranges::count(results.failures, true, &Failure::breaks_must);
  return broken == 0 ? "conforms"
                     : fmt::format("fails {}", counted(static_cast<std::uint64_t>(broken), "case"));
}

}  // namespace pngvet::reports
