#pragma once

#include <algorithm>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "process.hpp"
#include "tasks.hpp"

namespace pngvet::suite {

/// The extensions of a role's files, with their dots.
struct Extensions {
  std::string input;
  std::string output;  ///< Empty for a role with no output.
};

/// What is being certified. `answer` may be called from several threads.
class Subject {
 public:
  virtual ~Subject() = default;

  /// Status 0 accepts the task's input.
  [[nodiscard]] virtual Ending answer(const Task& task) const = 0;
  /// How to see the answer again, given a path that holds the input.
  [[nodiscard]] virtual std::string reproduction(const Task& task,
                                                 const std::string& input) const = 0;
  [[nodiscard]] virtual std::string description() const = 0;
};

/// A program, and how it takes its input.
struct Invocation {
  std::vector<std::string> command;
  Caps caps;
  bool is_batch = false;
  std::optional<std::size_t> piece_size;

  /// A large input gets larger pieces, so that it still arrives in time.
  [[nodiscard]] std::optional<std::size_t> piece_size_for(std::size_t input_size) const {
    return piece_size ? std::optional(std::max(*piece_size, input_size / 4096)) : std::nullopt;
  }
};

std::unique_ptr<Subject> command_subject(Invocation invocation, const Extensions& extensions);

/// Long-lived processes, which get each input after its length, and answer "ok N" or "error N".
std::unique_ptr<Subject> batch_subject(Invocation invocation);

/// Answers that were made elsewhere: for each case its output, or an empty NAME.rejected. A
/// validator leaves an empty NAME.accepted instead of output.
std::unique_ptr<Subject> folder_subject(std::filesystem::path folder, const Extensions& extensions,
                                        const Caps& caps);

}  // namespace pngvet::suite
