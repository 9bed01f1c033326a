#include "grade.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "documents/junit.hpp"
#include "strings/escape.hpp"

namespace pngvet::suite {
namespace {

using corpus::Expectation;
using reports::Cause;
using Status = documents::JunitSuite::Status;

constexpr std::size_t kMessageSize = 240;
/// For each fault. More would add size and no insight.
constexpr unsigned kIllustratedFailures = 4;
/// A case has some 30 traits. With fewer passes than this, several of them often fit by chance.
constexpr std::ptrdiff_t kFewestPasses = 100;

Judgement judge_ending(const Task& task, const Ending& ending) {
  if (ending.fault) {
    return {ending.fault, ending.detail};
  }
  if (ending.status != 0) {
    return task.expectation == Expectation::must_accept
               ? Judgement{Cause::rejected, fmt::format("exit status {}", ending.status)}
               : Judgement{};
  }
  Judgement judgement = task.judge ? task.judge(ending.output) : Judgement{};
  const bool to_be_rejected = task.expectation == Expectation::must_reject ||
                              task.expectation == Expectation::should_reject;
  if (to_be_rejected && (!task.judge || judgement.cause)) {
    return {Cause::accepted, "exit status 0"};
  }
  return judgement;
}

enum class FailureKind : std::uint8_t {
  sound_file,     ///< It refuses or misreads what is sound in a file.
  missed_error,   ///< It accepts what it must reject.
  missed_advice,  ///< It accepts what it should reject.
  breakdown,      ///< It crashes or hangs on a faulty file.
  our_cap,        ///< It meets a cap on a resource case.
};

FailureKind kind_of(const reports::Failure& failure, Expectation expectation) {
  if (failure.cause == Cause::accepted) {
    return failure.breaks_must ? FailureKind::missed_error : FailureKind::missed_advice;
  }
  if (!failure.breaks_must) {
    return FailureKind::our_cap;
  }
  const bool has_answered = failure.cause >= Cause::wrong_size;
  return expectation == Expectation::must_accept || has_answered ? FailureKind::sound_file
                                                                 : FailureKind::breakdown;
}

/// Whether a pass in this class of case shows that the subject can do without such a failure.
bool speaks_against(FailureKind kind, Expectation expectation) {
  constexpr std::array kClasses{Expectation::must_accept, Expectation::must_reject,
                                Expectation::should_reject};
  const auto index = static_cast<std::size_t>(kind);
  return index < kClasses.size() ? expectation == kClasses.at(index)
                                 : expectation != Expectation::must_accept;
}

std::string one_line(std::string text) {
  text.resize(std::min(text.find_last_not_of(" \r\n") + 1, kMessageSize));
  std::ranges::replace(text, '\n', ' ');
  return visible(text);
}

}  // namespace

Graded judge_answer(const Task& task, const Subject& subject) {
  const Ending ending = subject.answer(task);
  return {judge_ending(task, ending), one_line(ending.errors)};
}

Graded grade(const Task& task, const Subject& subject) {
  const Task loaded = task.load ? task.load() : Task{};
  const Task& whole = task.load ? loaded : task;
  Graded graded = judge_answer(whole, subject);
  graded.traits = traits_of(whole);
  graded.input = graded.judgement.cause ? whole.input : "";
  return graded;
}

void Gradebook::enter(const Task& task, Graded graded, const std::string& reproduce) {
  Judgement& judgement = graded.judgement;
  const bool is_certain =
      task.expectation == Expectation::must_accept || task.expectation == Expectation::must_reject;
  reports::Scores& scores = results_.folders[task.name.substr(0, task.name.find('/'))];
  (is_certain ? scores.conformance : scores.robustness).add({judgement.cause ? 0U : 1U, 1});
  results_.core.add({task.is_core && !judgement.cause ? 1U : 0U, task.is_core ? 1U : 0U});
  results_.recovery.add(
      {task.is_recovery && !judgement.cause ? 1U : 0U, task.is_recovery ? 1U : 0U});
  observations_.push_back({task.name, std::move(graded.traits), task.rule, judgement.cause});
  expectations_.push_back(task.expectation);
  if (!judgement.cause) {
    enter_pass(task, judgement);
    return;
  }
  const Cause cause = *judgement.cause;
  // The specification leaves resources open, and the caps are ours.
  const bool is_advice =
      (task.expectation == Expectation::should_reject && cause == Cause::accepted) ||
      (task.is_resource && (cause == Cause::memory || cause == Cause::flood));
  const reports::Failure& failure = results_.failures.emplace_back(reports::Failure{
      .name = task.name,
      .description = task.description,
      .expectation = corpus::kExpectationNames.at(static_cast<std::size_t>(task.expectation)),
      .clause = task.clause.citation,
      .clause_url = task.clause.url,
      .cause = cause,
      .detail = visible(judgement.detail),
      .breaks_must = !is_advice,
      .known = known_.names.contains(task.name),
      .message = std::move(graded.message),
      .reproduce = reproduce,
      .pictures = std::move(judgement.pictures),
      .is_core = task.is_core,
      .is_newer = !known_.names.contains(task.name) &&
                  corpus::version_of_case(task.name) > known_.corpus_version,
  });
  // JUnit fails exactly when the exit status does.
  junit_.add({task.name,
              failure.fails_the_run() ? Status::failure : Status::skipped,
              std::string(text_of(cause).id),
              fmt::format("{}{}: {}", failure.known ? "Known failure. " : "", text_of(cause).title,
                          failure.detail),
              {failure.description, failure.clause, reproduce}});
}

// Failures of different kinds have nothing in common, so each kind is explained apart.
void Gradebook::find_root_causes(bool is_narrowed) {
  using Outcome = Observation::Outcome;
  std::map<std::string_view, reports::Failure*> failures;
  for (reports::Failure& failure : results_.failures) {
    failures[failure.name] = &failure;
  }
  for (const FailureKind kind :
       {FailureKind::sound_file, FailureKind::missed_error, FailureKind::missed_advice,
        FailureKind::breakdown, FailureKind::our_cap}) {
    std::vector<Outcome> outcomes;
    for (std::size_t index = 0; index < observations_.size(); ++index) {
      const auto found = failures.find(observations_[index].name);
      if (found == failures.end()) {
        outcomes.push_back(speaks_against(kind, expectations_[index]) ? Outcome::passes
                                                                      : Outcome::silent);
      } else {
        outcomes.push_back(kind_of(*found->second, expectations_[index]) == kind ? Outcome::fails
                                                                                 : Outcome::silent);
      }
    }
    const bool is_miss = kind == FailureKind::missed_error || kind == FailureKind::missed_advice;
    const bool is_thin =
        is_narrowed && !is_miss && std::ranges::count(outcomes, Outcome::passes) < kFewestPasses;
    const auto find = is_miss ? group_by_rule : is_thin ? find_faults_among_few : find_faults;
    for (reports::Fault& fault : find(observations_, outcomes)) {
      results_.has_thin_evidence = results_.has_thin_evidence || is_thin;
      fault.breaks_must = failures.at(fault.cases.front())->breaks_must;
      for (std::size_t at = kIllustratedFailures; at < fault.cases.size(); ++at) {
        failures.at(fault.cases[at])->pictures = {};
      }
      results_.faults.push_back(std::move(fault));
    }
  }
  std::ranges::stable_sort(results_.faults, std::greater{}, [](const reports::Fault& fault) {
    return std::pair(fault.breaks_must, fault.cases.size());
  });
}

void Gradebook::enter_pass(const Task& task, const Judgement& judgement) {
  for (const std::string_view allowance : judgement.allowances) {
    ++results_.allowances[std::string(allowance)];
  }
  if (known_.names.contains(task.name)) {
    results_.stale.push_back(task.name);
    junit_.add({task.name, Status::failure, "stale", "passes, but is listed as a known failure"});
  } else {
    junit_.add({task.name});
  }
}

}  // namespace pngvet::suite
