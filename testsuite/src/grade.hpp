#pragma once

#include <string>

#include "documents/junit.hpp"
#include "known_failures.hpp"
#include "results.hpp"
#include "root_causes.hpp"
#include "subject.hpp"
#include "tasks.hpp"

namespace pngvet::suite {

struct Graded {
  Judgement judgement;
  std::string message;  ///< The start of the subject's standard error.
  corpus::Traits traits{};
  std::string input{};  ///< Kept only for a failure.
};

/// Only the judgement and the message, for a task that has its input.
Graded judge_answer(const Task& task, const Subject& subject);

Graded grade(const Task& task, const Subject& subject);

/// Adds graded tasks up into results.
class Gradebook {
 public:
  Gradebook(reports::Results heading, KnownFailures known)
      : results_(std::move(heading)), known_(std::move(known)), junit_(results_.name) {}

  /// `reproduce` is needed only for a failure.
  void enter(const Task& task, Graded graded, const std::string& reproduce);

  /// Call it after the last task. `is_narrowed` says that the user chose the cases.
  void find_root_causes(bool is_narrowed);

  [[nodiscard]] const reports::Results& results() const { return results_; }
  [[nodiscard]] std::string junit() const { return junit_.xml(); }

 private:
  void enter_pass(const Task& task, const Judgement& judgement);

  reports::Results results_;
  KnownFailures known_;
  documents::JunitSuite junit_;
  std::vector<Observation> observations_;
  std::vector<corpus::Expectation> expectations_;  // Of each observation.
};

}  // namespace pngvet::suite
