#include "process.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/descriptor.hpp"

namespace pngvet::suite {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using reports::Cause;

constexpr auto kWatchInterval = 25ms;
constexpr std::size_t kErrorsKept = 4096;

std::atomic<bool> interrupted = false;

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw std::runtime_error(platform::with_errno("cannot make a pipe"));
    }
    read_end = platform::Descriptor(ends[0]);
    write_end = platform::Descriptor(ends[1]);
  }

  platform::Descriptor read_end;
  platform::Descriptor write_end;
  std::string text;
};

pid_t spawn(const Launch& launch, const Pipe& output, const Pipe& errors) {
  std::vector<char*> arguments;
  for (const std::string& argument : launch.command) {
    arguments.push_back(const_cast<char*>(argument.c_str()));
  }
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, launch.standard_input.c_str(),
                                     O_RDONLY, 0);
  ::posix_spawn_file_actions_adddup2(&actions, output.write_end.get(), STDOUT_FILENO);
  ::posix_spawn_file_actions_adddup2(&actions, errors.write_end.get(), STDERR_FILENO);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  sigset_t all;
  ::sigfillset(&all);
  ::posix_spawnattr_setsigdefault(&attributes, &all);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  pid_t pid = 0;
  errno = ::posix_spawnp(&pid, arguments[0], &actions, &attributes, arguments.data(), environ);
  const std::string problem =
      errno == 0 ? "" : platform::with_errno("cannot start '" + launch.command[0] + "'");
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&actions);
  if (!problem.empty()) {
    throw CannotStart(problem);
  }
  return pid;
}

// Resident memory is watched, and not address space limited, because sanitizers and garbage
// collectors reserve terabytes, and because a refused allocation would pass for a rejection.
std::uint64_t resident_bytes_of_group(pid_t group) {
  std::uint64_t pages = 0;
  std::error_code ignored;
  for (const auto& process : std::filesystem::directory_iterator("/proc", ignored)) {
    const auto pid =
        static_cast<pid_t>(std::strtol(process.path().filename().c_str(), nullptr, 10));
    if (pid > 0 && ::getpgid(pid) == group) {
      std::uint64_t mapped = 0;
      std::uint64_t resident = 0;
      std::ifstream(process.path() / "statm") >> mapped >> resident;
      pages += resident;
    }
  }
  return pages * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
}

class Child {
 public:
  explicit Child(const Launch& launch) : launch_(launch), pid_(spawn(launch, output_, errors_)) {
    output_.write_end = platform::Descriptor();
    errors_.write_end = platform::Descriptor();
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { end_group(); }

  Ending watch() {
    const Clock::time_point start = Clock::now();
    Clock::time_point next_look = start + kWatchInterval;
    while (!ending_.fault && !has_exited()) {
      if (interrupted) {
        throw Interrupted();
      }
      read_pipes(true);
      if (Clock::now() - start > launch_.caps.time) {
        fail(Cause::timeout, fmt::format("still running after {:g} s", launch_.caps.time.count()));
      } else if (Clock::now() >= next_look) {
        check_sizes(resident_bytes_of_group(pid_));
        next_look = Clock::now() + kWatchInterval;
      }
    }
    end_group();
    while (!ending_.fault && read_pipes(false)) {
    }
    judge_exit();
    ending_.output = std::move(output_.text);
    ending_.errors = errors_.text.substr(0, kErrorsKept);
    return std::move(ending_);
  }

 private:
  void fail(Cause cause, std::string detail) {
    if (!ending_.fault) {
      ending_.fault = cause;
      ending_.detail = std::move(detail);
    }
  }

  /// Leaves the process unreaped, so that its group's number cannot be given to another.
  [[nodiscard]] bool has_exited() const {
    siginfo_t info{};
    return ::waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
  }

  void end_group() {
    if (!std::exchange(reaped_, true)) {
      ::kill(-pid_, SIGKILL);
      ::kill(pid_, SIGKILL);
      while (::wait4(pid_, &wait_status_, 0, &usage_) < 0 && errno == EINTR) {
      }
    }
  }

  /// Returns whether there was anything to read.
  bool read_pipes(bool wait) {
    std::array polled{pollfd{output_.read_end.get(), POLLIN, 0},
                      pollfd{errors_.read_end.get(), POLLIN, 0}};
    // With both pipes closed, the exit is a moment away.
    const bool closed = polled[0].fd < 0 && polled[1].fd < 0;
    const timespec patience{0, !wait ? 0 : closed ? 100'000 : 5'000'000};
    if (::ppoll(polled.data(), polled.size(), &patience, nullptr) <= 0) {
      return false;
    }
    for (const auto& [pipe, events] :
         {std::pair{&output_, polled[0].revents}, {&errors_, polled[1].revents}}) {
      std::array<char, 65536> buffer;
      const ssize_t count =
          events == 0 ? -1 : ::read(pipe->read_end.get(), buffer.data(), buffer.size());
      if (count == 0) {
        pipe->read_end = platform::Descriptor();
      }
      pipe->text.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    check_sizes(0);
    return true;
  }

  void check_sizes(std::uint64_t resident) {
    const Caps& caps = launch_.caps;
    std::error_code absent;
    const std::uintmax_t written =
        launch_.output_file.empty() ? 0 : std::filesystem::file_size(launch_.output_file, absent);
    if (output_.text.size() + errors_.text.size() + (absent ? 0 : written) > caps.output) {
      fail(Cause::flood, fmt::format("wrote more than {} bytes", caps.output));
    } else if (resident > caps.memory) {
      fail(Cause::memory, fmt::format("used more than {} bytes of memory", caps.memory));
    }
  }

  void judge_exit() {
    // A child's peak starts at this process's own, so it tells something only when above that.
    rusage own{};
    ::getrusage(RUSAGE_SELF, &own);
    check_sizes(
        usage_.ru_maxrss > own.ru_maxrss ? static_cast<std::uint64_t>(usage_.ru_maxrss) * 1024 : 0);
    for (const std::string_view marker : {"Sanitizer: ", ": runtime error: "}) {
      if (const std::size_t at = errors_.text.find(marker); at != std::string::npos) {
        const std::size_t line = errors_.text.rfind('\n', at) + 1;
        fail(Cause::sanitizer,
             errors_.text.substr(line,
                                 std::min<std::size_t>(errors_.text.find('\n', at) - line, 200)));
      }
    }
    if (WIFSIGNALED(wait_status_)) {
      fail(Cause::crash, fmt::format("killed by signal {}", WTERMSIG(wait_status_)));
    }
    ending_.status = WIFEXITED(wait_status_) ? WEXITSTATUS(wait_status_) : -1;
    for (const int signal : {SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGSEGV}) {
      if (ending_.status == 128 + signal) {
        fail(Cause::crash, fmt::format("exit status {}, which is how a shell reports signal {}",
                                       ending_.status, signal));
      }
    }
  }

  const Launch& launch_;
  Pipe output_;
  Pipe errors_;
  pid_t pid_;
  bool reaped_ = false;
  int wait_status_ = 0;
  rusage usage_{};
  Ending ending_;
};

}  // namespace

Ending run_process(const Launch& launch) {
  if (interrupted) {
    throw Interrupted();
  }
  return Child(launch).watch();
}

void catch_interruptions() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    static_cast<void>(std::signal(signal, [](int) { interrupted = true; }));
  }
}

}  // namespace pngvet::suite
