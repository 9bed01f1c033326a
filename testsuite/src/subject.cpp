#include "subject.hpp"

#include <algorithm>
#include <atomic>

#include <fmt/format.h>

#include "platform/descriptor.hpp"
#include "platform/folders.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"
#include "shell_words.hpp"

namespace pngvet::suite {
namespace {

/// A huge picture gets this many times the usual time.
constexpr int kTimeForHuge = 30;

class CommandSubject final : public Subject {
 public:
  CommandSubject(Invocation invocation, Extensions extensions)
      : invocation_(std::move(invocation)), extensions_(std::move(extensions)) {
    if (invocation_.piece_size && mentions("{input}")) {
      throw std::invalid_argument(
          "--pieces needs a command that reads standard input, not {input}");
    }
  }

  [[nodiscard]] Ending answer(const Task& task) const override {
    const std::string stem = scratch_.path(std::to_string(serial_++));
    const std::string input = stem + "-in" + extensions_.input;
    const std::string output = stem + "-out" + extensions_.output;
    platform::write_file(input, {task.input}, platform::Durability::buffered);
    Launch launch{arguments(input, output), mentions("{input}") ? "/dev/null" : input, output,
                  invocation_.caps};
    if (invocation_.piece_size) {
      launch.message = {task.input, invocation_.piece_size_for(task.input.size()), true};
    }
    launch.sieve = task.sieve;
    launch.caps.time *= task.sieve ? kTimeForHuge : 1;
    Ending ending = run_process(launch);
    std::error_code absent;
    if (mentions("{output}")) {
      ending.output = !ending.fault && std::filesystem::is_regular_file(output, absent)
                          ? platform::read_file(output, invocation_.caps.output)
                          : "";
    }
    std::filesystem::remove(input, absent);
    std::filesystem::remove(output, absent);
    // A validator's output is only its explanation.
    ending.errors += extensions_.output.empty() ? ending.output.substr(0, 4096) : "";
    // The scratch names differ from run to run, and mean nothing to a reader.
    ending.errors = replaced(replaced(ending.errors, input, "{input}"), output, "{output}");
    return ending;
  }

  [[nodiscard]] std::string reproduction(const Task& /*task*/,
                                         const std::string& input) const override {
    const std::string output = "out" + extensions_.output;
    return shell_words(arguments(input, output)) +
           (mentions("{input}") ? "" : " < " + shell_words({input})) +
           (mentions("{output}") || extensions_.output.empty() ? "" : " > " + output);
  }

  [[nodiscard]] std::string description() const override {
    return shell_words(invocation_.command);
  }

 private:
  [[nodiscard]] bool mentions(std::string_view placeholder) const {
    return std::ranges::any_of(invocation_.command, [=](const std::string& word) {
      return word.find(placeholder) != std::string::npos;
    });
  }

  [[nodiscard]] std::vector<std::string> arguments(const std::string& input,
                                                   const std::string& output) const {
    std::vector<std::string> words = invocation_.command;
    for (std::string& word : words) {
      word = replaced(replaced(word, "{input}", input), "{output}", output);
    }
    return words;
  }

  Invocation invocation_;
  Extensions extensions_;
  platform::ScratchFolder scratch_;
  mutable std::atomic<std::uint64_t> serial_ = 0;
};

class FolderSubject final : public Subject {
 public:
  FolderSubject(std::filesystem::path folder, const Extensions& extensions, const Caps& caps)
      : folder_(std::move(folder)),
        accepted_(extensions.output.empty() ? ".accepted" : extensions.output),
        caps_(caps) {
    if (!std::filesystem::is_directory(folder_)) {
      throw platform::FileError(
          folder_.string(),
          "not a folder; --from takes one that holds NAME.pam or NAME.rejected for each case");
    }
  }

  [[nodiscard]] Ending answer(const Task& task) const override {
    const std::string stem = (folder_ / task.name).string();
    const bool is_rejected = std::filesystem::exists(stem + ".rejected");
    if (is_rejected == std::filesystem::exists(stem + accepted_)) {
      return {0, reports::Cause::no_answer,
              is_rejected
                  ? fmt::format("both {0}{1} and {0}.rejected are there; remove the older one",
                                task.name, accepted_)
                  : fmt::format("neither {0}{1} nor {0}.rejected is there", task.name, accepted_)};
    }
    if (is_rejected) {
      return {.status = 1, .errors = platform::read_file(stem + ".rejected", 0)};
    }
    Ending ending{.output = platform::read_file(stem + accepted_, caps_.output)};
    if (ending.output.size() > caps_.output) {
      return {0, reports::Cause::flood,
              fmt::format("the output has more than {} bytes", caps_.output)};
    }
    return ending;
  }

  [[nodiscard]] std::string reproduction(const Task& task,
                                         const std::string& input) const override {
    return "ls -l " + shell_words({input, (folder_ / task.name).string()}) + ".*";
  }

  [[nodiscard]] std::string description() const override {
    return "--from " + shell_words({folder_.string()});
  }

 private:
  std::filesystem::path folder_;
  std::string accepted_;
  Caps caps_;
};

}  // namespace

std::unique_ptr<Subject> command_subject(Invocation invocation, const Extensions& extensions) {
  if (invocation.is_batch) {
    return batch_subject(std::move(invocation));
  }
  return std::make_unique<CommandSubject>(std::move(invocation), extensions);
}

std::unique_ptr<Subject> folder_subject(std::filesystem::path folder, const Extensions& extensions,
                                        const Caps& caps) {
  return std::make_unique<FolderSubject>(std::move(folder), extensions, caps);
}

}  // namespace pngvet::suite
