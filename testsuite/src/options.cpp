#include "options.hpp"

#include <iterator>
#include <sstream>

#include <fmt/format.h>

#include "bytes/ascii.hpp"
#include "shell_words.hpp"

namespace pngvet::suite {
namespace {

constexpr std::string_view kPlaceholder = "{option}";

/// A case's name becomes a file's, and a word in a list of known failures.
std::string suffix_of(std::string option) {
  std::ranges::replace_if(
      option,
      [](char c) { return !is_lower(c) && !is_upper(c) && !is_digit(c) && c != '-' && c != '='; },
      '_');
  return '@' + option;
}

Invocation with_option(Invocation invocation, const std::string& option) {
  std::vector<std::string> command;
  for (const std::string& word : invocation.command) {
    if (std::istringstream words(option); word == kPlaceholder) {
      command.insert(command.end(), std::istream_iterator<std::string>(words), {});
    } else {
      command.push_back(replaced(word, kPlaceholder, option));
    }
  }
  invocation.command = std::move(command);
  return invocation;
}

class OptionSubject final : public Subject {
 public:
  OptionSubject(const Invocation& invocation, const Extensions& extensions,
                const std::vector<std::string>& options)
      : description_(shell_words(invocation.command)) {
    if (description_.find(kPlaceholder) == std::string::npos ||
        invocation.command[0] == kPlaceholder) {
      throw std::invalid_argument("--option needs {option} among the command's arguments");
    }
    subjects_[""] = command_subject(with_option(invocation, ""), extensions);
    for (const std::string& option : options) {
      subjects_[option] = command_subject(with_option(invocation, option), extensions);
    }
  }

  [[nodiscard]] Ending answer(const Task& task) const override {
    return subjects_.at(task.option)->answer(task);
  }
  [[nodiscard]] std::string reproduction(const Task& task,
                                         const std::string& input) const override {
    return subjects_.at(task.option)->reproduction(task, input);
  }
  [[nodiscard]] std::string description() const override { return description_; }

 private:
  std::string description_;
  std::map<std::string, std::unique_ptr<Subject>> subjects_;
};

}  // namespace

void repeat_with_options(std::vector<Task>& tasks, const std::vector<std::string>& options) {
  const std::size_t count = tasks.size();
  std::set<std::string> suffixes{"@"};
  for (const std::string& option : options) {
    if (!suffixes.insert(suffix_of(option)).second) {
      throw std::invalid_argument(
          fmt::format("--option '{}' is empty, or too like another", option));
    }
    const auto mark = [option](Task task) {
      task.name += suffix_of(option);
      task.option = option;
      return task;
    };
    for (std::size_t at = 0; at < count; ++at) {
      Task& copy = tasks.emplace_back(mark(tasks[at]));
      if (copy.load) {
        copy.load = [mark, load = copy.load] { return mark(load()); };
      }
    }
  }
}

std::unique_ptr<Subject> subject_with_options(const Invocation& invocation,
                                              const Extensions& extensions,
                                              const std::vector<std::string>& options) {
  return options.empty() ? command_subject(invocation, extensions)
                         : std::make_unique<OptionSubject>(invocation, extensions, options);
}

}  // namespace pngvet::suite
