#include "root_causes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace pngvet::suite {
namespace {

/// A pass that fits counts against a description twice as much as a failure counts for it.
constexpr double kPassCost = 2;
/// A further condition has to earn this much, so that unrelated failures are not joined by chance.
constexpr double kConditionCost = 1.2;
constexpr std::size_t kMostConditions = 3;
constexpr std::size_t kBeamWidth = 24;
constexpr std::string_view kEveryCase = "every case";

/// A set of observations.
class Members {
 public:
  explicit Members(std::size_t size) : words_((size + 63) / 64) {}

  void add(std::size_t index) { words_[index / 64] |= std::uint64_t{1} << index % 64; }
  void remove(std::size_t index) { words_[index / 64] &= ~(std::uint64_t{1} << index % 64); }
  [[nodiscard]] bool has(std::size_t index) const {
    return (words_[index / 64] >> index % 64 & 1U) != 0;
  }

  [[nodiscard]] Members operator&(Members other) const {
    std::ranges::transform(words_, other.words_, other.words_.begin(), std::bit_and{});
    return other;
  }

  [[nodiscard]] unsigned count_shared(const Members& other) const {
    int count = 0;
    for (std::size_t at = 0; at < words_.size(); ++at) {
      const std::uint64_t shared = words_[at] & other.words_[at];
      count += shared == 0 ? 0 : std::popcount(shared);
    }
    return static_cast<unsigned>(count);
  }

 private:
  std::vector<std::uint64_t> words_;
};

struct Description {
  std::vector<std::string> conditions;
  Members members;
  double cost = 0;
  double score = 0;
};

/// The limits that programs have, and how little each surprises.
std::vector<std::pair<std::uint64_t, double>> round_numbers() {
  std::vector<std::pair<std::uint64_t, double>> numbers{
      {32'768, 0}, {65'535, 0}, {255, 0.01}, {32'767, 0.01}};
  for (unsigned bits = 0; bits <= 32; ++bits) {
    numbers.emplace_back(std::uint64_t{1} << bits, 0.02);
  }
  for (std::uint64_t power = 1; power <= 10'000'000; power *= 10) {
    numbers.insert(numbers.end(),
                   {{power, 0.01}, {2 * power, 0.03}, {5 * power, 0.03}, {8 * power, 0.04}});
  }
  for (const std::uint64_t small : {0U, 3U, 6U, 7U, 9U, 11U, 12U, 13U, 14U, 15U, 257U}) {
    numbers.emplace_back(small, 0.04);
  }
  return numbers;
}

/// Where several conditions fit alike, the one that says most about a cause wins.
double cost_of_flag(std::string_view flag) {
  return flag.starts_with("in ") ? 0.5 : 0;
}

reports::Fault fault_of(std::string description, std::vector<const Observation*> failing,
                        std::uint64_t passes) {
  std::ranges::stable_sort(
      failing, {}, [](const Observation* one) { return one->traits.measures.at("file size"); });
  reports::Fault fault{std::move(description), failing.size() + passes, true, {}};
  for (const Observation* one : failing) {
    fault.cases.push_back(one->name);
  }
  return fault;
}

class FaultFinder {
 public:
  FaultFinder(const std::vector<Observation>& observations,
              const std::vector<Observation::Outcome>& outcomes)
      : observations_(observations), failures_(observations.size()), passes_(observations.size()) {
    std::map<std::string, Members> flags;
    std::map<std::string, std::vector<std::pair<std::size_t, std::uint64_t>>> measures;
    for (std::size_t index = 0; index < observations.size(); ++index) {
      if (outcomes[index] == Observation::Outcome::silent) {
        continue;
      }
      (outcomes[index] == Observation::Outcome::fails ? failures_ : passes_).add(index);
      for (const std::string& flag : observations[index].traits.flags) {
        flags.try_emplace(flag, observations.size()).first->second.add(index);
      }
      for (const auto& [name, value] : observations[index].traits.measures) {
        measures[name].emplace_back(index, value);
      }
    }
    conditions_.push_back({{std::string(kEveryCase)}, everything(), -0.01});
    for (auto& [flag, members] : flags) {
      conditions_.push_back({{flag}, std::move(members), cost_of_flag(flag)});
    }
    for (const auto& [name, values] : measures) {
      add_thresholds(name, values);
    }
  }

  std::vector<reports::Fault> run() {
    std::vector<reports::Fault> faults;
    while (failures_.count_shared(failures_) > 0) {
      std::erase_if(conditions_, [this](const Description& one) {
        return one.members.count_shared(failures_) == 0;
      });
      const Description best =
          search([](double fails, double passes) { return fails - kPassCost * passes; });
      faults.push_back(take(
          best.score > 0.6 && best.members.count_shared(failures_) > 1 ? best : fall_back(best)));
    }
    std::ranges::stable_sort(faults, std::greater{},
                             [](const reports::Fault& fault) { return fault.cases.size(); });
    return faults;
  }

 private:
  void add_thresholds(const std::string& name,
                      const std::vector<std::pair<std::size_t, std::uint64_t>>& values) {
    for (const auto& [limit, surprise] : round_numbers()) {
      Members over(observations_.size());
      Members within(observations_.size());
      for (const auto& [index, value] : values) {
        (value > limit ? over : within).add(index);
      }
      conditions_.push_back({{fmt::format("{} over {}", name, limit)}, over, 0.25 + surprise});
      // Programs fail on what is very small too, but not on all that is less than large.
      if (limit > 0 && limit <= 8 && (name == "width" || name == "height")) {
        conditions_.push_back({{fmt::format("{} up to {}", name, limit)}, within, 0.7 + surprise});
      }
    }
  }

  /// A beam search over conjunctions. `merit` rates one by the failures and passes that it fits.
  [[nodiscard]] Description search(const std::function<double(double, double)>& merit) const {
    Description best{{}, Members(observations_.size()), 0, -1e18};
    std::vector<Description> beam{{{}, everything(), -kConditionCost}};
    for (std::size_t depth = 0; depth < kMostConditions; ++depth) {
      // The beam keeps what is promising: many failures, at a rate well above that of the rest.
      std::vector<std::tuple<double, const Description*, const Description*>> ranked;
      for (const Description& start : beam) {
        const Members failures = start.members & failures_;
        const Members passes = start.members & passes_;
        const unsigned passes_before = passes.count_shared(passes);
        for (const Description& condition : conditions_) {
          const double fails = condition.members.count_shared(failures);
          const double passing =
              fails == 0 ? passes_before : condition.members.count_shared(passes);
          if (fails == 0 || (passing == passes_before && depth > 0)) {
            continue;
          }
          const double score = merit(fails, passing) - start.cost - condition.cost - kConditionCost;
          if (score > best.score) {
            best = joined(start, condition, score);
          }
          ranked.emplace_back(fails / std::pow(fails + passing, 0.3), &start, &condition);
        }
      }
      std::ranges::stable_sort(ranked, std::greater{},
                               [](const auto& entry) { return std::get<0>(entry); });
      // Thresholds that fit the same cases would otherwise fill the beam.
      const auto distinct = std::unique(
          ranked.begin(), ranked.end(),
          [](const auto& a, const auto& b) { return std::get<0>(a) == std::get<0>(b); });
      ranked.resize(std::min(static_cast<std::size_t>(distinct - ranked.begin()), kBeamWidth));
      std::vector<Description> next;
      next.reserve(ranked.size());
      for (const auto& [promise, start, condition] : ranked) {
        next.push_back(joined(*start, *condition, promise));
      }
      beam = std::move(next);
    }
    return best;
  }

  [[nodiscard]] Members everything() const {
    Members all(observations_.size());
    for (std::size_t index = 0; index < observations_.size(); ++index) {
      all.add(index);
    }
    return all;
  }

  static Description joined(const Description& start, const Description& condition, double score) {
    Description both{start.conditions, start.members & condition.members,
                     start.cost + condition.cost + kConditionCost, score};
    both.conditions.push_back(condition.conditions.front());
    return both;
  }

  /// For a fault that shows only on some of the files that have its traits, or in one case alone.
  [[nodiscard]] Description fall_back(const Description& best) const {
    const double rate =
        (failures_.count_shared(failures_) + 1.0) / (passes_.count_shared(passes_) + 1.0);
    // This is the evidence, in bits, that the failures gather there.
    Description likely = search([rate](double fails, double passes) {
      return fails < 3 ? -1e9 : (fails * std::log2(fails / (fails + passes) / rate)) / 8;
    });
    if (likely.score > 1) {
      return likely;
    }
    std::size_t first = 0;
    while (!failures_.has(first)) {
      ++first;
    }
    if (best.score > 0.85) {
      return best;
    }
    Description single{{observations_[first].name}, Members(observations_.size())};
    single.members.add(first);
    return single;
  }

  reports::Fault take(const Description& description) {
    std::vector<const Observation*> taken;
    for (std::size_t index = 0; index < observations_.size(); ++index) {
      if (description.members.has(index) && failures_.has(index)) {
        failures_.remove(index);
        taken.push_back(&observations_[index]);
      }
    }
    return fault_of(fmt::format("{}", fmt::join(description.conditions, " and ")), std::move(taken),
                    description.members.count_shared(passes_));
  }

  const std::vector<Observation>& observations_;
  Members failures_;  // Those that no fault has yet.
  Members passes_;
  std::vector<Description> conditions_;
};

}  // namespace

std::vector<reports::Fault> find_faults(const std::vector<Observation>& observations,
                                        const std::vector<Observation::Outcome>& outcomes) {
  if (std::ranges::count(outcomes, Observation::Outcome::fails) == 0) {
    return {};
  }
  return FaultFinder(observations, outcomes).run();
}

bool fits(std::string_view description, const corpus::Traits& traits) {
  std::set<std::string> holding = traits.flags;
  holding.emplace(kEveryCase);
  for (const auto& [name, value] : traits.measures) {
    for (const auto& [limit, surprise] : round_numbers()) {
      holding.insert(fmt::format("{} {} {}", name, value > limit ? "over" : "up to", limit));
    }
  }
  constexpr std::string_view kJoint = " and ";
  while (holding.contains(std::string(description.substr(0, description.find(kJoint))))) {
    if (description.find(kJoint) == std::string_view::npos) {
      return true;
    }
    description.remove_prefix(description.find(kJoint) + kJoint.size());
  }
  return false;
}

std::vector<reports::Fault> group_by_rule(const std::vector<Observation>& observations,
                                          const std::vector<Observation::Outcome>& outcomes) {
  std::map<std::string, std::pair<std::vector<const Observation*>, std::uint64_t>> groups;
  for (std::size_t index = 0; index < observations.size(); ++index) {
    const Observation& one = observations[index];
    auto& [failing, passes] = groups[one.rule.empty() ? one.name : "lets through " + one.rule];
    if (outcomes[index] == Observation::Outcome::fails) {
      failing.push_back(&one);
    }
    passes += outcomes[index] == Observation::Outcome::passes ? 1U : 0U;
  }
  std::vector<reports::Fault> faults;
  for (const auto& [description, group] : groups) {
    if (!group.first.empty()) {
      faults.push_back(fault_of(description, group.first, group.second));
    }
  }
  return faults;
}

}  // namespace pngvet::suite
