#include "root_causes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <tuple>

namespace pngvet::suite {
namespace {

// Scores and costs count in failures that a description explains.

/// A pass that fits counts against a description twice as much as a failure counts for it.
constexpr double kPassCost = 2;
/// A further condition has to earn this much, so that unrelated failures are not joined by chance.
constexpr double kConditionCost = 1.2;
/// Where conditions fit alike, the one that says most about a cause wins. So "every case" costs
/// least, and then come a flag, a size that is too large, a folder, and a size that is too small.
constexpr double kAlwaysCost = -0.01;
constexpr double kOverCost = 0.25;
constexpr double kFolderCost = 0.5;
constexpr double kUpToCost = 0.7;
/// Two failures with two flags and no pass score 0.8, and are believed. With a threshold for one of
/// the flags they score 0.55, which chance gives too often.
constexpr double kLeastForSeveral = 0.6;
/// One failure alone is described only by a flag that no pass has, which scores 1. A threshold
/// scores at most 0.75.
constexpr double kLeastForOne = 0.85;
/// A byte of evidence counts as much as a failure, and fewer failures than this cannot gather.
constexpr double kBitsForFailure = 8;
constexpr double kFewestGathered = 3;
/// The beam ranks by failures / (cases ^ this). At 0 it would keep only the widest conditions, and
/// at 1 only the purest, which are often single cases.
constexpr double kPurityWeight = 0.3;
constexpr std::size_t kMostConditions = 3;
constexpr std::size_t kBeamWidth = 24;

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

struct Candidate {
  Description conditions;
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
    // In the order of their texts, so that ties are broken in a way that a reader can foresee.
    std::map<std::string, Condition> flags;
    std::set<std::string> measures;
    for (std::size_t index = 0; index < observations.size(); ++index) {
      if (outcomes[index] == Observation::Outcome::silent) {
        continue;
      }
      (outcomes[index] == Observation::Outcome::fails ? failures_ : passes_).add(index);
      const corpus::Traits& traits = observations[index].traits;
      for (const std::string& flag : traits.flags) {
        flags.try_emplace(flag, Condition{Condition::Kind::flag, flag});
      }
      if (const Condition folder{Condition::Kind::folder, traits.folder}; !folder.name.empty()) {
        flags.try_emplace(folder.text(), folder);
      }
      for (const auto& [name, value] : traits.measures) {
        measures.insert(name);
      }
    }
    add({}, kAlwaysCost);
    for (const auto& [text, flag] : flags) {
      add(flag, flag.kind == Condition::Kind::folder ? kFolderCost : 0);
    }
    std::ranges::for_each(measures, [this](const std::string& name) { add_thresholds(name); });
  }

  std::vector<FoundFault> run() {
    std::vector<FoundFault> faults;
    while (failures_.count_shared(failures_) > 0) {
      std::erase_if(conditions_, [this](const Candidate& one) {
        return one.members.count_shared(failures_) == 0;
      });
      const Candidate best =
          search([](double fails, double passes) { return fails - kPassCost * passes; });
      faults.push_back(
          take(best.score > kLeastForSeveral && best.members.count_shared(failures_) > 1
                   ? best
                   : fall_back(best)));
    }
    std::ranges::stable_sort(faults, std::greater{},
                             [](const reports::Fault& fault) { return fault.cases.size(); });
    return faults;
  }

 private:
  void add(const Condition& condition, double cost) {
    conditions_.push_back({{condition}, members_of(condition), cost});
  }

  void add_thresholds(const std::string& name) {
    for (const auto& [limit, surprise] : round_numbers()) {
      add({Condition::Kind::over, name, limit}, kOverCost + surprise);
      // Programs fail on what is very small too, but not on all that is less than large.
      if (limit > 0 && limit <= 8 && (name == "width" || name == "height")) {
        add({Condition::Kind::up_to, name, limit}, kUpToCost + surprise);
      }
    }
  }

  /// A beam search over conjunctions. `merit` rates one by the failures and passes that it fits.
  [[nodiscard]] Candidate search(const std::function<double(double, double)>& merit) const {
    Candidate best{{}, Members(observations_.size()), 0, -1e18};
    std::vector<Candidate> beam{{{}, members_of({}), -kConditionCost}};
    for (std::size_t depth = 0; depth < kMostConditions; ++depth) {
      // The beam keeps what is promising: many failures, at a rate well above that of the rest.
      std::vector<std::tuple<double, const Candidate*, const Candidate*>> ranked;
      for (const Candidate& start : beam) {
        const Members failures = start.members & failures_;
        const Members passes = start.members & passes_;
        const unsigned passes_before = passes.count_shared(passes);
        for (const Candidate& condition : conditions_) {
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
          ranked.emplace_back(fails / std::pow(fails + passing, kPurityWeight), &start, &condition);
        }
      }
      std::ranges::stable_sort(ranked, std::greater{},
                               [](const auto& entry) { return std::get<0>(entry); });
      // Thresholds that fit the same cases would otherwise fill the beam.
      const auto distinct = std::unique(
          ranked.begin(), ranked.end(),
          [](const auto& a, const auto& b) { return std::get<0>(a) == std::get<0>(b); });
      ranked.resize(std::min(static_cast<std::size_t>(distinct - ranked.begin()), kBeamWidth));
      std::vector<Candidate> next;
      next.reserve(ranked.size());
      for (const auto& [promise, start, condition] : ranked) {
        next.push_back(joined(*start, *condition, promise));
      }
      beam = std::move(next);
    }
    return best;
  }

  [[nodiscard]] Members members_of(const Condition& condition) const {
    Members members(observations_.size());
    for (std::size_t index = 0; index < observations_.size(); ++index) {
      if (condition.holds(observations_[index].traits)) {
        members.add(index);
      }
    }
    return members;
  }

  static Candidate joined(const Candidate& start, const Candidate& condition, double score) {
    Candidate both{start.conditions, start.members & condition.members,
                   start.cost + condition.cost + kConditionCost, score};
    both.conditions.push_back(condition.conditions.front());
    return both;
  }

  /// For a fault that shows only on some of the files that have its traits, or in one case alone.
  [[nodiscard]] Candidate fall_back(const Candidate& best) const {
    const double rate =
        (failures_.count_shared(failures_) + 1.0) / (passes_.count_shared(passes_) + 1.0);
    // This is the evidence, in bits, that the failures gather there.
    Candidate likely = search([rate](double fails, double passes) {
      return fails < kFewestGathered
                 ? -1e9
                 : (fails * std::log2(fails / (fails + passes) / rate)) / kBitsForFailure;
    });
    if (likely.score > 1) {
      return likely;
    }
    std::size_t first = 0;
    while (!failures_.has(first)) {
      ++first;
    }
    if (best.score > kLeastForOne) {
      return best;
    }
    Candidate single{{{Condition::Kind::named, observations_[first].name}},
                     Members(observations_.size())};
    single.members.add(first);
    return single;
  }

  /// The search adds one condition at a time, and a later one can make an earlier one idle.
  [[nodiscard]] Candidate without_idle_conditions(Candidate description) const {
    const unsigned passes = description.members.count_shared(passes_);
    for (std::size_t idle = 0;
         description.conditions.size() > 1 && idle < description.conditions.size();) {
      Candidate shorter{description.conditions, members_of({})};
      shorter.conditions.erase(shorter.conditions.begin() + static_cast<std::ptrdiff_t>(idle));
      for (const Condition& condition : shorter.conditions) {
        shorter.members = shorter.members & members_of(condition);
      }
      if (shorter.members.count_shared(passes_) == passes) {
        description = std::move(shorter);
      } else {
        ++idle;
      }
    }
    return description;
  }

  FoundFault take(const Candidate& found) {
    const Candidate description = without_idle_conditions(found);
    std::vector<const Observation*> taken;
    for (std::size_t index = 0; index < observations_.size(); ++index) {
      if (description.members.has(index) && failures_.has(index)) {
        failures_.remove(index);
        taken.push_back(&observations_[index]);
      }
    }
    return {fault_of(text_of(description.conditions), std::move(taken),
                     description.members.count_shared(passes_)),
            description.conditions};
  }

  const std::vector<Observation>& observations_;
  Members failures_;  // Those that no fault has yet.
  Members passes_;
  std::vector<Candidate> conditions_;
};

}  // namespace

std::vector<FoundFault> find_faults(const std::vector<Observation>& observations,
                                    const std::vector<Observation::Outcome>& outcomes) {
  if (std::ranges::count(outcomes, Observation::Outcome::fails) == 0) {
    return {};
  }
  return FaultFinder(observations, outcomes).run();
}

std::vector<FoundFault> find_faults_among_few(const std::vector<Observation>& observations,
                                              const std::vector<Observation::Outcome>& outcomes) {
  using Outcome = Observation::Outcome;
  if (std::ranges::count(outcomes, Outcome::passes) == 0) {
    return find_faults(observations, outcomes);
  }
  std::map<std::pair<std::optional<reports::Cause>, std::string>, std::vector<Outcome>> groups;
  std::vector<Outcome> only_passes = outcomes;
  std::ranges::replace(only_passes, Outcome::fails, Outcome::silent);
  for (std::size_t index = 0; index < observations.size(); ++index) {
    if (const Observation& one = observations[index]; outcomes[index] == Outcome::fails) {
      groups.try_emplace({one.symptom, one.rule}, only_passes).first->second[index] =
          Outcome::fails;
    }
  }
  std::vector<FoundFault> faults;
  for (auto& [key, group] : groups) {
    const std::string& rule = key.second;
    // A case with a finding was made for that finding, so only its like can tell more.
    for (std::size_t index = 0; index < observations.size() && !rule.empty(); ++index) {
      group[index] = observations[index].rule == rule ? group[index] : Outcome::silent;
    }
    for (FoundFault& fault : find_faults(observations, group)) {
      if (!rule.empty() && fault.conditions.front().kind != Condition::Kind::named) {
        std::erase_if(fault.conditions,
                      [](const Condition& one) { return one.kind == Condition::Kind::always; });
        fault.conditions.insert(fault.conditions.begin(),
                                {Condition::Kind::flag, finding_flag(rule)});
        fault.description = text_of(fault.conditions);
      }
      faults.push_back(std::move(fault));
    }
  }
  return faults;
}

std::vector<FoundFault> group_by_rule(const std::vector<Observation>& observations,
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
  std::vector<FoundFault> faults;
  for (const auto& [description, group] : groups) {
    if (!group.first.empty()) {
      faults.push_back({fault_of(description, group.first, group.second), {}});
    }
  }
  return faults;
}

}  // namespace pngvet::suite
