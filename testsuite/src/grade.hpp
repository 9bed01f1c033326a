#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>

#include "documents/junit.hpp"
#include "results.hpp"
#include "subject.hpp"
#include "tasks.hpp"

namespace pngvet::suite {

struct Graded {
  Judgement judgement;
  std::string message;  ///< The start of the subject's standard error.
};

Graded grade(const Task& task, const Subject& subject);

/// Adds graded tasks up into results.
class Gradebook {
 public:
  Gradebook(reports::Results heading, std::set<std::string> known)
      : results_(std::move(heading)), known_(std::move(known)), junit_(results_.name) {}

  /// `reproduce` is needed only for a failure.
  void enter(const Task& task, Graded graded, const std::string& reproduce);

  [[nodiscard]] const reports::Results& results() const { return results_; }
  [[nodiscard]] std::string junit() const { return junit_.xml(); }

 private:
  void enter_pass(const Task& task, const Judgement& judgement);

  reports::Results results_;
  std::set<std::string> known_;
  documents::JunitSuite junit_;
  std::map<std::pair<reports::Cause, std::string>, unsigned> group_sizes_;
};

}  // namespace pngvet::suite
