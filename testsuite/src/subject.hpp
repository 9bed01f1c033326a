#pragma once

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

std::unique_ptr<Subject> command_subject(std::vector<std::string> command,
                                         const Extensions& extensions, const Caps& caps);

/// Answers that were made elsewhere: for each case its output, or an empty NAME.rejected. A
/// validator leaves an empty NAME.accepted instead of output.
std::unique_ptr<Subject> folder_subject(std::filesystem::path folder, const Extensions& extensions,
                                        const Caps& caps);

}  // namespace pngvet::suite
