#pragma once

#include "subject.hpp"

namespace pngvet::suite {

/// Adds a copy of each task for each option. Its name ends in "@" and the option.
void repeat_with_options(std::vector<Task>& tasks, const std::vector<std::string>& options);

/// Runs the command with each task's option in the place of {option}. Where that is a whole
/// argument, an option gives an argument for each of its words.
std::unique_ptr<Subject> subject_with_options(const Invocation& invocation,
                                              const Extensions& extensions,
                                              const std::vector<std::string>& options);

}  // namespace pngvet::suite
