#include "process.hpp"

#include <filesystem>

#include <fmt/format.h>

#include "platform/child_process.hpp"
#include "platform/signals.hpp"

namespace pngvet::suite {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using reports::Cause;

constexpr auto kWatchInterval = 25ms;
constexpr std::size_t kErrorsKept = 4096;
/// A shell reports that a signal ended its command by adding this to the signal's number.
constexpr int kShellSignalBase = 128;

/// The start of the first line that holds `marker`. Empty if there is none.
std::string line_with(const std::string& text, std::string_view marker) {
  const std::size_t at = text.find(marker);
  if (at == std::string::npos) {
    return {};
  }
  const std::size_t start = text.rfind('\n', at) + 1;
  return text.substr(start, std::min<std::size_t>(text.find('\n', at) - start, 200));
}

/// Rust and Go end a panic with an ordinary exit status, which would read as a rejection.
std::string panic_in(const std::string& errors, int status) {
  constexpr int kRustStatus = 101;
  std::string rust = line_with(errors, "panicked at");
  if (status == kRustStatus || (status != 0 && rust.starts_with("thread '"))) {
    return rust;
  }
  if (status == 0 || errors.find("\ngoroutine ") == std::string::npos) {
    return {};
  }
  const std::string go = line_with(errors, "panic: ");
  return go.empty() ? line_with(errors, "fatal error: ") : go;
}

class Watch {
 public:
  Watch(platform::ChildProcess& child, const Caps& caps, std::string output_file)
      : child_(child), caps_(caps), output_file_(std::move(output_file)) {}

  Ending run(const std::function<bool()>& is_done) {
    const Clock::time_point start = Clock::now();
    Clock::time_point next_look = start + kWatchInterval;
    while (!ending_.fault && !child_.has_exited()) {
      if (platform::was_interrupted()) {
        throw Interrupted();
      }
      child_.read(true);
      check_output();
      if (!ending_.fault && is_done()) {
        judge_sanitizers();
        return std::move(ending_);
      }
      if (Clock::now() - start > caps_.time) {
        fail(Cause::timeout, fmt::format("still running after {:g} s", caps_.time.count()));
      } else if (Clock::now() >= next_look) {
        // Address space is not limited, because sanitizers and garbage collectors reserve
        // terabytes, and because a refused allocation would pass for a rejection.
        fail_for_memory_if(child_.exceeds_memory(caps_.memory));
        next_look = Clock::now() + kWatchInterval;
      }
    }
    const platform::Exit exit = child_.end();
    do {
      check_output();
    } while (!ending_.fault && child_.read(false));
    judge(exit);
    ending_.output = std::move(child_.output);
    ending_.errors = child_.errors.substr(0, kErrorsKept);
    return std::move(ending_);
  }

 private:
  void fail(Cause cause, std::string detail) {
    if (!ending_.fault) {
      ending_.fault = cause;
      ending_.detail = std::move(detail);
    }
  }

  void fail_for_memory_if(bool is_over) {
    if (is_over) {
      fail(Cause::memory, fmt::format("used more than {} bytes of memory", caps_.memory));
    }
  }

  void check_output() {
    std::error_code absent;
    const std::uintmax_t written =
        output_file_.empty() ? 0 : std::filesystem::file_size(output_file_, absent);
    if (child_.output.size() + child_.errors.size() + (absent ? 0 : written) > caps_.output) {
      fail(Cause::flood, fmt::format("wrote more than {} bytes", caps_.output));
    }
  }

  void judge_sanitizers() {
    for (const std::string_view marker : {"Sanitizer: ", ": runtime error: "}) {
      if (std::string line = line_with(child_.errors, marker); !line.empty()) {
        fail(Cause::sanitizer, std::move(line));
      }
    }
  }

  void judge(const platform::Exit& exit) {
    ending_.status = exit.status;
    fail_for_memory_if(exit.peak_memory > caps_.memory);
    if (std::string line = panic_in(child_.errors, exit.status); !line.empty()) {
      fail(Cause::crash, std::move(line));
    }
    judge_sanitizers();
    if (exit.signal) {
      fail(Cause::crash, fmt::format("killed by signal {}", *exit.signal));
    } else if (platform::is_fatal_signal(exit.status - kShellSignalBase)) {
      fail(Cause::crash, fmt::format("exit status {}, which is how a shell reports signal {}",
                                     exit.status, exit.status - kShellSignalBase));
    }
  }

  platform::ChildProcess& child_;
  const Caps& caps_;
  std::string output_file_;
  Ending ending_;
};

}  // namespace

Ending run_process(const Launch& launch) {
  if (platform::was_interrupted()) {
    throw Interrupted();
  }
  platform::ChildProcess child(
      launch.command, launch.message ? std::nullopt : std::optional(launch.standard_input));
  if (launch.message) {
    child.send(*launch.message);
  }
  return Watch(child, launch.caps, launch.output_file).run([&] {
    if (launch.sieve) {
      launch.sieve(child.output);
    }
    return false;
  });
}

Ending watch_process(platform::ChildProcess& child, const Caps& caps,
                     const std::function<bool()>& is_done) {
  return Watch(child, caps, "").run(is_done);
}

}  // namespace pngvet::suite
