#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "compare.hpp"
#include "pngvet/rule.hpp"
#include "recipes/all_cases.hpp"

namespace pngvet::suite {

/// What a subject is, or declares that it does not do.
struct Scope {
  Edition edition = Edition::png3;
  bool no_alpha = false;
  bool no_animation = false;
};

/// One input for a subject, and how to judge the answer.
struct Task {
  std::string name;
  std::string description;
  Clause clause;
  std::string input;
  corpus::Expectation expectation = corpus::Expectation::must_accept;
  /// Judges the output of a subject that accepted the input; null if any output will do. For an
  /// input to be rejected, it recognises an output that counts as rejecting.
  std::function<Judgement(std::string_view output)> judge{};
};

/// The corpus names its editions itself, in the validator's order.
inline corpus::Edition in_corpus(Edition edition) {
  return static_cast<corpus::Edition>(edition);
}

/// Empty if the edition does not treat the topic.
Clause clause_about(std::string_view topic, Edition edition);

/// The clause that a case is about: its rule's, if that is specific, and otherwise its topic's.
Clause clause_for(const corpus::Case& test, Edition edition);

// The first task of each list is the simplest.

std::vector<Task> decoder_tasks(const Scope& scope);
std::vector<Task> validator_tasks(const Scope& scope);
std::vector<Task> encoder_tasks(const Scope& scope);
std::vector<Task> editor_tasks(const Scope& scope);

// For the files of the four roles.

/// The cases for an edition, with the simplest first. Draft 7 and the others do not mix.
std::vector<const corpus::Case*> cases_for(Edition edition);

Task task_for(const corpus::Case& test, Edition edition, corpus::Expectation expectation);

/// Whether the subject is to play the case's animation.
bool plays(const corpus::Case& test, const Scope& scope);

/// Compares lists of images.
Judgement compare_all(const std::vector<corpus::Pixels>& expected,
                      const std::vector<corpus::Pixels>& actual, const Leeway& leeway);

/// Requires a valid PNG that holds the expected static image, or with `frames` the animation.
Judgement judge_png(std::string_view png, const std::vector<corpus::Pixels>& expected,
                    Edition edition, bool frames);

}  // namespace pngvet::suite
