#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "compare.hpp"
#include "generator/choices.hpp"
#include "pngvet/rule.hpp"
#include "recipes/all_cases.hpp"
#include "traits/traits.hpp"

namespace pngvet::suite {

/// What a subject is, or declares that it does not do.
struct Scope {
  Edition edition = Edition::png3;
  bool no_alpha = false;
  bool no_animation = false;
  std::vector<std::string> reads{};  ///< Members of the metadata protocol; empty for the default.
  std::vector<std::string> keeps{};  ///< Those that an editor does not lose.
  std::vector<std::string> recovers{};  ///< Kinds of damage that a decoder gets over.
  std::vector<std::string> writes{};    ///< What an encoder takes besides plain pictures.
  bool takes_huge = false;
};

inline bool declares(const std::vector<std::string>& declaration, std::string_view word) {
  return std::ranges::count(declaration, word) > 0;
}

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
  bool is_core = true;
  bool is_resource = false;
  bool is_recovery = false;  ///< Only `--recovers` makes it one to accept.
  corpus::Traits traits{};   ///< Those that cannot be read from the input.
  std::string rule{};        ///< The one that the input breaks, or that warns of it.
  /// Set for a large case, which has no input until this makes the whole task.
  std::function<Task()> load{};
  std::shared_ptr<const corpus::Case> owned{};  ///< The case that `judge` refers to, once loaded.
  /// False for a first task that may fail although the program follows the protocol.
  bool shows_protocol = true;
  std::string option{};  ///< What stands for {option} in the command.
  /// Set for a huge case. It gets the output as it grows, and takes out what it has checked.
  std::function<void(std::string& output)> sieve{};
};

/// The corpus names its editions itself, in the validator's order.
inline corpus::Edition in_corpus(Edition edition) {
  return static_cast<corpus::Edition>(edition);
}

/// Those of its input, and its own. A large task must be loaded.
corpus::Traits traits_of(const Task& task);

/// Empty if the edition does not treat the topic.
Clause clause_about(std::string_view topic, Edition edition);

/// The clause that a case is about: its rule's, if that is specific, and otherwise its topic's.
Clause clause_for(const corpus::Case& test, Edition edition);

// The first task of each list is the simplest.

std::vector<Task> decoder_tasks(const Scope& scope);
std::vector<Task> validator_tasks(const Scope& scope);
std::vector<Task> encoder_tasks(const Scope& scope);
std::vector<Task> editor_tasks(const Scope& scope);
std::vector<Task> metadata_tasks(const Scope& scope);

// These make the tasks of `fuzz`.

Task drawn_decoder_task(const corpus::Choices& choices, const Scope& scope);
Task drawn_encoder_task(const corpus::Choices& choices, const Scope& scope);
Task drawn_editor_task(const corpus::Choices& choices, const Scope& scope);

// For the files of the roles.

/// The tasks that `make` gives for the cases of an edition, the large ones included. Draft 7 and
/// the others do not mix.
std::vector<Task> tasks_for(Edition edition,
                            const std::function<std::optional<Task>(const corpus::Case&)>& make);

Task task_for(const corpus::Case& test, Edition edition, corpus::Expectation expectation);

/// Whether an ordinary encoder could have written the case, so that all of its metadata counts.
bool is_plain(const corpus::Case& test);

/// Whether the subject is to play the case's animation.
bool plays(const corpus::Case& test, const Scope& scope);

/// Compares lists of images.
Judgement compare_all(std::span<const corpus::Pixels> expected,
                      const std::vector<corpus::Pixels>& actual, const Leeway& leeway);

/// Requires a valid PNG, and gives `judge` its static image, or with `frames` its animation.
Judgement judge_png(std::string_view png, Edition edition, bool frames,
                    const std::function<Judgement(std::vector<corpus::Pixels>)>& judge);

/// Requires Netpbm images, and gives them to `judge`, with whether they all have alpha.
Judgement judge_netpbm(std::string_view output,
                       const std::function<Judgement(std::vector<corpus::Pixels>, bool)>& judge);

}  // namespace pngvet::suite
