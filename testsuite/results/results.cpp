#include "results.hpp"

#include <algorithm>
#include <set>

#include "strings/quote.hpp"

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

const Failure* Results::failure_named(std::string_view case_name) const {
  const auto found = std::ranges::find(failures, case_name, &Failure::name);
  return found == failures.end() ? nullptr : &*found;
}

std::uint64_t Results::count_faults(bool only_core) const {
  std::set<std::string_view> counted_cases;
  for (const Failure& failure : failures) {
    if (failure.breaks_must && (failure.is_core || !only_core)) {
      counted_cases.insert(failure.name);
    }
  }
  return static_cast<std::uint64_t>(std::ranges::count_if(faults, [&](const Fault& fault) {
    return std::ranges::any_of(fault.cases,
                               [&](const std::string& one) { return counted_cases.contains(one); });
  }));
}

std::string to_text(const Fault& fault) {
  return fmt::format("{}: fails {} of {}", fault.description, fault.cases.size(), fault.total);
}

std::string verdict_at_level(const Results& results, bool only_core) {
  if (results.stopped_early || (only_core ? results.core.total == 0 : results.level != "full")) {
    return "-";
  }
  const auto cases = static_cast<std::uint64_t>(
      std::ranges::count_if(results.failures, [=](const Failure& failure) {
        return failure.breaks_must && (failure.is_core || !only_core);
      }));
  if (cases == 0 || results.faults.empty()) {
    return cases == 0 ? "conforms" : verdict_of(results);
  }
  return fmt::format("{} in {}", counted(results.count_faults(only_core), "fault"),
                     counted(cases, "case"));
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
