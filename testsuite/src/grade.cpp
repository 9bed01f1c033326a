#include "grade.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "bytes/escape.hpp"
#include "documents/junit.hpp"

namespace pngvet::suite {
namespace {

using corpus::Expectation;
using reports::Cause;
using Status = documents::JunitSuite::Status;

constexpr std::size_t kMessageSize = 240;
/// For each cause and clause. More would add size and no insight.
constexpr unsigned kIllustratedFailures = 4;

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

std::string one_line(std::string text) {
  text.resize(std::min(text.find_last_not_of(" \r\n") + 1, kMessageSize));
  std::ranges::replace(text, '\n', ' ');
  return visible(text);
}

}  // namespace

Graded grade(const Task& task, const Subject& subject) {
  const Ending ending = subject.answer(task);
  return {judge_ending(task, ending), one_line(ending.errors)};
}

void Gradebook::enter(const Task& task, Graded graded, const std::string& reproduce) {
  Judgement& judgement = graded.judgement;
  const bool is_certain =
      task.expectation == Expectation::must_accept || task.expectation == Expectation::must_reject;
  reports::Scores& scores = results_.folders[task.name.substr(0, task.name.find('/'))];
  (is_certain ? scores.conformance : scores.robustness).add({judgement.cause ? 0U : 1U, 1});
  if (!judgement.cause) {
    enter_pass(task, judgement);
    return;
  }
  const Cause cause = *judgement.cause;
  const bool illustrated = group_sizes_[{cause, task.clause.citation}]++ < kIllustratedFailures;
  const reports::Failure& failure = results_.failures.emplace_back(reports::Failure{
      .name = task.name,
      .description = task.description,
      .expectation = corpus::kExpectationNames.at(static_cast<std::size_t>(task.expectation)),
      .clause = task.clause.citation,
      .clause_url = task.clause.url,
      .cause = cause,
      .detail = visible(judgement.detail),
      .breaks_must = task.expectation != Expectation::should_reject || cause != Cause::accepted,
      .known = known_.contains(task.name),
      .message = std::move(graded.message),
      .reproduce = reproduce,
      .pictures = illustrated ? std::move(judgement.pictures) : reports::Pictures{},
  });
  // JUnit fails exactly when the exit status does.
  junit_.add({task.name,
              failure.fails_the_run() ? Status::failure : Status::skipped,
              std::string(text_of(cause).id),
              fmt::format("{}{}: {}", failure.known ? "Known failure. " : "", text_of(cause).title,
                          failure.detail),
              {failure.description, failure.clause, reproduce}});
}

void Gradebook::enter_pass(const Task& task, const Judgement& judgement) {
  for (const std::string_view allowance : judgement.allowances) {
    ++results_.allowances[std::string(allowance)];
  }
  if (known_.contains(task.name)) {
    results_.stale.push_back(task.name);
    junit_.add({task.name, Status::failure, "stale", "passes, but is listed as a known failure"});
  } else {
    junit_.add({task.name});
  }
}

}  // namespace pngvet::suite
