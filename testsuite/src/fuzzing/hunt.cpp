#include "fuzzing/hunt.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "fuzzing/fuzz_report.hpp"
#include "fuzzing/shrink.hpp"
#include "platform/processors.hpp"
#include "platform/signals.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"
#include "threads/in_order.hpp"

namespace pngvet::suite {
namespace {

using namespace std::chrono_literals;
using corpus::Expectation;
using reports::Cause;

/// Enough of each to tell what failures have in common.
constexpr std::size_t kObservedPasses = 4000;
constexpr std::uint64_t kObservedHits = 200;
constexpr auto kLongestShrinking = 20s;

Invocation with_less_time(Invocation invocation) {
  invocation.caps.time = std::min<std::chrono::duration<double>>(
      invocation.caps.time,
      std::max<std::chrono::duration<double>>(invocation.caps.time / 25, 400ms));
  return invocation;
}

}  // namespace

std::optional<Cause> Hunt::Trial::cause() const {
  const bool is_advice =
      graded.judgement.cause == Cause::accepted && task.expectation != Expectation::must_reject;
  return is_advice ? std::nullopt : graded.judgement.cause;
}

Hunt::Hunt(const FuzzArguments& arguments, Record& record)
    : arguments_(arguments),
      role_(spec_of(arguments.role)),
      subject_(command_subject(arguments.invocation, {role_.input, role_.output})),
      impatient_subject_(
          command_subject(with_less_time(arguments.invocation), {role_.input, role_.output})),
      known_(load_known_failures(arguments.known_failures), role_, arguments.scope),
      end_(start_ + std::chrono::duration_cast<Clock::duration>(
                        std::chrono::duration<double>(arguments.seconds))),
      record_(record) {
  record_.command = visible(subject_->description());
}

std::unique_ptr<Hunt::Trial> Hunt::attempt(const corpus::Choices& choices,
                                           const Subject& subject) const {
  auto trial = std::make_unique<Trial>();
  trial->task = role_.drawn_task(choices, arguments_.scope);
  trial->graded = judge_answer(trial->task, subject);
  return trial;
}

void Hunt::run(std::uint64_t seed) {
  retry_earlier_discoveries();
  record_.latest_seed = seed;
  const unsigned jobs = arguments_.jobs == 0 ? platform::available_cores() : arguments_.jobs;
  const auto list = [&](const auto& add) {
    for (unsigned job = 0; job < jobs; ++job) {
      add(job);
    }
  };
  const auto worker = [&](unsigned /*job*/) {
    try {
      work(seed);
    } catch (const Interrupted&) {
      // What has been found is still reported.
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      has_failed_ = true;
      throw;
    }
    return true;
  };
  threads::run_in_order<unsigned>(
      jobs, list, [&] { return worker; }, [](std::size_t /*job*/, bool /*done*/) {});
  progress_.hide();
  name_faults();
}

// The subject may have been mended since.
void Hunt::retry_earlier_discoveries() {
  std::vector<Discovery> remaining;
  for (const Discovery& earlier : record_.discoveries) {
    if (const std::unique_ptr<Trial> trial = attempt(earlier.choices, *subject_); trial->cause()) {
      leads_.push_back({{earlier.choices, earlier.choices}, *trial->cause(), remaining.size()});
      observe(*trial, remaining.size());
      Discovery& again = remaining.emplace_back(discovery_of(earlier.choices, *trial));
      again.hits = earlier.hits;
      again.fault = earlier.fault;
    }
  }
  record_.discoveries = std::move(remaining);
}

void Hunt::work(std::uint64_t seed) {
  while (const std::optional<corpus::Choices> choices = next_choices(seed)) {
    const std::unique_ptr<Trial> trial = attempt(*choices, *subject_);
    if (!account_for(*choices, *trial)) {
      investigate(*choices, *trial);
    }
  }
}

std::optional<corpus::Choices> Hunt::next_choices(std::uint64_t seed) {
  const std::scoped_lock lock(mutex_);
  while (!has_failed_ && !platform::was_interrupted() && (drawn_ == 0 || Clock::now() < end_) &&
         drawn_ < arguments_.runs) {
    ++drawn_;
    const std::uint64_t index = record_.inputs[seed]++;
    corpus::Choices choices = corpus::draw_choices(seed, index);
    // Most inputs that would only show a fault again are passed over, and all that would hang.
    const bool is_stale = std::ranges::any_of(leads_, [&](const Lead& lead) {
      const bool is_sure = lead.cause == Cause::timeout
                               ? lead.failures > lead.passes
                               : lead.failures > 20 + 4 * lead.passes && index % 16 != 0;
      return is_sure && lead.pattern.matches(choices);
    });
    if (!is_stale) {
      const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
      progress_.show(fmt::format("{:.0f} s: {}, {:.0f} a second; {}", seconds,
                                 counted(drawn_, "input"), static_cast<double>(drawn_) / seconds,
                                 counted(record_.discoveries.size(), "finding")));
      return choices;
    }
  }
  return std::nullopt;
}

bool Hunt::account_for(const corpus::Choices& choices, const Trial& trial) {
  const std::optional<Cause> cause = trial.cause();
  const std::scoped_lock lock(mutex_);
  for (Lead& lead : leads_) {
    if (!lead.pattern.matches(choices)) {
      continue;
    }
    lead.passes += cause ? 0U : 1U;
    if (cause == lead.cause) {
      ++lead.failures;
      if (++record_.discoveries[lead.discovery].hits <= kObservedHits) {
        observe(trial, lead.discovery);
      }
      return true;
    }
  }
  if (!cause && trial.task.expectation == Expectation::must_accept &&
      observations_.size() < kObservedPasses) {
    observe(trial, std::nullopt);
  }
  return !cause;
}

void Hunt::observe(const Trial& trial, std::optional<std::size_t> discovery) {
  observations_.push_back(
      {std::to_string(observations_.size()), traits_of(trial.task), trial.task.rule});
  observed_discoveries_.push_back(discovery);
}

void Hunt::investigate(const corpus::Choices& original, const Trial& trial) {
  const Cause cause = *trial.cause();
  const Subject& subject = cause == Cause::timeout ? *impatient_subject_ : *subject_;
  const Clock::time_point deadline =
      std::min(Clock::now() + kLongestShrinking, end_ + kLongestShrinking / 2);
  corpus::Choices shrunk = shrink(original, [&](const corpus::Choices& choices) {
    return Clock::now() < deadline && !platform::was_interrupted() &&
           attempt(choices, subject)->cause() == cause;
  });
  std::unique_ptr<Trial> last = platform::was_interrupted() ? nullptr : attempt(shrunk, *subject_);
  if (!last || last->cause() != cause) {
    // The subject does not always do the same, so the failure that was seen is the one to report.
    shrunk = original;
    last = std::make_unique<Trial>(trial);
  }
  Discovery found = discovery_of(shrunk, *last);

  const std::scoped_lock lock(mutex_);
  std::vector<Discovery>& all = record_.discoveries;
  const auto index = static_cast<std::size_t>(
      std::ranges::find(all, found.failure.name,
                        [](const Discovery& one) { return one.failure.name; }) -
      all.begin());
  if (index == all.size()) {
    all.push_back(std::move(found));
  } else if (const std::uint64_t hits = ++all[index].hits; found.size < all[index].size) {
    all[index] = std::move(found);
    all[index].hits = hits;
  }
  leads_.push_back({{original, shrunk}, cause, index});
  observe(trial, index);
  observe(*last, index);
  write_discovery(arguments_.out, all[index], record_);
  save_record(arguments_.out, record_);
}

Discovery Hunt::discovery_of(const corpus::Choices& choices, Trial& trial) const {
  Task& task = trial.task;
  task.name = name_for(*trial.cause(), choices);
  return {{.name = task.name,
           .description = task.description,
           .expectation = corpus::kExpectationNames.at(static_cast<std::size_t>(task.expectation)),
           .clause = "",
           .clause_url = "",
           .cause = *trial.cause(),
           .detail = visible(trial.graded.judgement.detail),
           .known = known_.covers(task, traits_of(task)),
           .message = trial.graded.message,
           .reproduce = visible(
               subject_->reproduction(task, path_of(arguments_.out, task.name) + role_.input)),
           .pictures = trial.graded.judgement.pictures},
          choices,
          task.input.size(),
          1,
          trial.cause() == Cause::accepted ? "lets through " + task.rule : "",
          path_of(arguments_.out, task.name) + role_.input};
}

void Hunt::name_faults() {
  std::vector<Observation::Outcome> outcomes;
  for (std::size_t at = 0; at < observations_.size(); ++at) {
    const std::optional<std::size_t> index = observed_discoveries_[at];
    observations_[at].traits.folder.clear();
    const bool is_sound = index && record_.discoveries[*index].choices[corpus::Choice::damage] == 0;
    outcomes.push_back(!index     ? Observation::Outcome::passes
                       : is_sound ? Observation::Outcome::fails
                                  : Observation::Outcome::silent);
  }
  // A discovery goes to the fault that has most of its inputs.
  std::vector<std::size_t> most(record_.discoveries.size(), 1);
  for (const reports::Fault& fault : find_faults(observations_, outcomes)) {
    std::map<std::size_t, std::size_t> counts;
    for (const std::string& name : fault.cases) {
      const std::size_t index = *observed_discoveries_[std::stoul(name)];
      if (++counts[index] > most[index]) {
        most[index] = counts[index];
        record_.discoveries[index].fault = fault.description;
      }
    }
  }
}

}  // namespace pngvet::suite
