#include <charconv>
#include <map>
#include <mutex>
#include <thread>
#include <utility>

#include <fmt/format.h>

#include "shell_words.hpp"
#include "strings/quote.hpp"
#include "subject.hpp"

namespace pngvet::suite {
namespace {

/// The line that starts an answer.
struct AnswerHeader {
  enum class State : std::uint8_t { unfinished, malformed, ok, error };

  explicit AnswerHeader(std::string_view output) {
    constexpr std::size_t kLongestLine = 32;
    std::string_view line = output.substr(0, kLongestLine);
    const std::size_t end = line.find('\n');
    if (end == std::string_view::npos) {
      state = line.size() < kLongestLine ? State::unfinished : State::malformed;
      return;
    }
    line = line.substr(0, end > 0 && line[end - 1] == '\r' ? end - 1 : end);
    const bool is_ok = line.starts_with("ok ");
    const std::string_view digits = line.substr(std::min<std::size_t>(line.size(), is_ok ? 3 : 6));
    const auto [stop, failure] =
        std::from_chars(digits.data(), digits.data() + digits.size(), size);
    const bool is_sound = (is_ok || line.starts_with("error ")) && failure == std::errc{} &&
                          stop == digits.data() + digits.size();
    start = end + 1;
    state = !is_sound                      ? State::malformed
            : output.size() - start < size ? State::unfinished
            : is_ok                        ? State::ok
                                           : State::error;
  }

  State state = State::unfinished;
  std::size_t start = 0;
  std::size_t size = 0;
};

class BatchSubject final : public Subject {
 public:
  explicit BatchSubject(Invocation invocation) : invocation_(std::move(invocation)) {
    for (const std::string& word : invocation_.command) {
      if (word.find("{input}") != std::string::npos || word.find("{output}") != std::string::npos) {
        throw std::invalid_argument(
            "--batch uses standard input and output, not {input} or {output}");
      }
    }
  }

  [[nodiscard]] Ending answer(const Task& task) const override {
    if (Process used = take_idle()) {
      // Garbage from earlier inputs may be what exceeds the cap, so a fresh process has the last
      // word.
      if (Ending ending = ask(std::move(used), task);
          ending.fault != reports::Cause::memory || task.is_resource) {
        return ending;
      }
    }
    return ask(std::make_unique<platform::ChildProcess>(invocation_.command, std::nullopt), task);
  }

  [[nodiscard]] std::string reproduction(const Task& /*task*/,
                                         const std::string& input) const override {
    return fmt::format("{{ wc -c < {0} | tr -d ' '; cat {0}; }} | {1} > answer",
                       shell_words({input}), description());
  }

  [[nodiscard]] std::string description() const override {
    return shell_words(invocation_.command);
  }

 private:
  using Process = std::unique_ptr<platform::ChildProcess>;

  /// A process dies with the thread that started it, so no other thread may use it.
  [[nodiscard]] Process take_idle() const {
    const std::scoped_lock lock(mutex_);
    Process process = std::move(idle_[std::this_thread::get_id()]);
    return process && process->has_exited() ? nullptr : std::move(process);
  }

  [[nodiscard]] Ending ask(Process process, const Task& task) const {
    using State = AnswerHeader::State;
    process->send({fmt::format("{}\n", task.input.size()) + task.input,
                   invocation_.piece_size_for(task.input.size())});
    bool is_running = false;
    Ending ending = watch_process(*process, invocation_.caps, [&] {
      is_running = AnswerHeader(process->output).state != State::unfinished;
      return is_running;
    });
    if (is_running) {
      ending.output = std::exchange(process->output, {});
      ending.errors = std::exchange(process->errors, {});
    }
    if (ending.fault) {
      return ending;
    }
    const AnswerHeader header(ending.output);
    if (header.state == State::unfinished) {
      return {0, reports::Cause::crash,
              fmt::format("ended with status {} before it had answered", ending.status), "",
              ending.errors};
    }
    if (header.state == State::malformed || ending.output.size() - header.start > header.size) {
      return {
          0, reports::Cause::bad_output,
          fmt::format(
              "expected \"ok N\" or \"error N\" and N bytes, but found {} bytes that start with {}",
              ending.output.size(), quote(as_bytes(ending.output))),
          "", ending.errors};
    }
    ending.output.erase(0, header.start);
    ending.status = header.state == State::ok ? 0 : 1;
    ending.errors.insert(0, ending.status == 0 ? "" : ending.output);
    if (is_running) {
      const std::scoped_lock lock(mutex_);
      idle_[std::this_thread::get_id()] = std::move(process);
    }
    return ending;
  }

  Invocation invocation_;
  mutable std::mutex mutex_;
  mutable std::map<std::thread::id, Process> idle_;
};

}  // namespace

std::unique_ptr<Subject> batch_subject(Invocation invocation) {
  return std::make_unique<BatchSubject>(std::move(invocation));
}

}  // namespace pngvet::suite
