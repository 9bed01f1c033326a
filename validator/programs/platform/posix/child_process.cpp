#include "platform/child_process.hpp"

#include <array>
#include <csignal>
#include <mutex>
#include <set>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef PNGVET_LINUX
#include <sys/prctl.h>
#endif

#include "platform/posix/process_table.hpp"

namespace pngvet::platform {
namespace {

/// No process may start between the making of a pipe and its being marked to close on exec.
std::mutex starting;

/// Has this process adopt the orphans among its descendants. Only Linux can.
void adopt_orphans() {
#ifdef PNGVET_LINUX
  ::prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

template <std::size_t Count>
int poll_for(std::array<pollfd, Count>& polled, long nanoseconds) {
#ifdef PNGVET_LINUX
  const timespec patience{0, nanoseconds};
  return ::ppoll(polled.data(), Count, &patience, nullptr);
#else
  return ::poll(polled.data(), Count, static_cast<int>((nanoseconds + 999'999) / 1'000'000));
#endif
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    const std::scoped_lock lock(starting);
    if (::pipe(ends.data()) != 0) {
      throw std::runtime_error(with_errno("cannot make a pipe"));
    }
    for (const int end : ends) {
      ::fcntl(end, F_SETFD, FD_CLOEXEC);
    }
    read_end = Descriptor(ends[0]);
    write_end = Descriptor(ends[1]);
  }

  Descriptor read_end;
  Descriptor write_end;
};

void read_into(std::string& text, Descriptor& pipe) {
  std::array<char, 65536> buffer;
  const ssize_t count = ::read(pipe.get(), buffer.data(), buffer.size());
  if (count == 0) {
    pipe = Descriptor();
  }
  text.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
}

/// Returns the status as `wait` gives it.
int kill_and_reap(pid_t id, rusage& usage) {
  int status = 0;
  ::kill(id, SIGKILL);
  while (::wait4(id, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  return status;
}

using StandardStreams = std::array<int, 3>;

/// Runs in the new process, on borrowed memory, and so makes nothing but system calls.
[[noreturn]] void become(char* const* arguments, const StandardStreams& streams, int failure) {
  ::setpgid(0, 0);
  adopt_orphans();
#ifdef PNGVET_LINUX
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  for (std::size_t number = 0; number < streams.size(); ++number) {
    ::dup2(streams[number], static_cast<int>(number));
    ::fcntl(static_cast<int>(number), F_SETFD, 0);
  }
  for (int signal = 1; signal < NSIG; ++signal) {
    static_cast<void>(std::signal(signal, SIG_DFL));
  }
  sigset_t none;
  sigemptyset(&none);
  ::pthread_sigmask(SIG_SETMASK, &none, nullptr);
  ::execvp(arguments[0], arguments);
  const int cause = errno;
  [[maybe_unused]] const ssize_t written = ::write(failure, &cause, sizeof cause);
  ::_exit(127);
}

/// Tells the commands that are running from the orphans that others have left.
class Children {
 public:
  Children() {
    // If SIGCHLD is inherited as ignored, the kernel throws every exit status away.
    static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
    adopt_orphans();
    // The first call marks the processes that are none of our making.
    newer_processes();
  }

  pid_t start(char* const* arguments, const StandardStreams& streams, int failure) {
    const std::scoped_lock lock(mutex_, starting);
    // No handler may run in the child while it shares this memory.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    ::pthread_sigmask(SIG_SETMASK, &all, &before);
    // posix_spawn cannot make a subreaper, and fork would copy the page tables for every case.
#ifdef PNGVET_LINUX
    const pid_t id = ::vfork();  // NOLINT(*.vfork, *-unsafe-functions)
#else
    const pid_t id = ::fork();
#endif
    if (id == 0) {
      become(arguments, streams, failure);
    }
    ::pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (id < 0) {
      throw std::runtime_error(with_errno("cannot make a process"));
    }
    running_.insert(id);
    return id;
  }

  void forget_and_kill_orphans(pid_t ended) {
    const std::scoped_lock lock(mutex_);
    running_.erase(ended);
    // Killing an orphan makes orphans of its children.
    for (bool found = true; std::exchange(found, false);) {
      for (const ProcessEntry& entry : newer_processes()) {
        if (entry.parent == ::getpid() && !running_.contains(entry.id) &&
            ::kill(entry.id, 0) == 0) {
          rusage ignored{};
          kill_and_reap(entry.id, ignored);
          found = true;
        }
      }
    }
  }

 private:
  std::mutex mutex_;
  std::set<pid_t> running_;
};

Children& children() {
  static Children all;
  return all;
}

}  // namespace

ChildProcess::ChildProcess(const std::vector<std::string>& command,
                           const std::optional<std::string>& standard_input) {
  std::vector<char*> arguments;
  for (const std::string& argument : command) {
    arguments.push_back(const_cast<char*>(argument.c_str()));
  }
  arguments.push_back(nullptr);
  Descriptor input;
  if (standard_input) {
    input = Descriptor(::open(standard_input->c_str(), O_RDONLY | O_CLOEXEC));
    if (input.get() < 0) {
      throw FileError(*standard_input, with_errno("cannot open"));
    }
  } else {
    Pipe in;
    input = std::move(in.read_end);
    input_pipe_ = std::move(in.write_end);
    ::fcntl(input_pipe_.get(), F_SETFL, O_NONBLOCK);
    // A command may end without reading all that it is sent.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  }
  Pipe out;
  Pipe err;
  Pipe failure;
  id_ = children().start(arguments.data(), {input.get(), out.write_end.get(), err.write_end.get()},
                         failure.write_end.get());
  failure.write_end = Descriptor();
  int cause = 0;
  while (::read(failure.read_end.get(), &cause, sizeof cause) < 0 && errno == EINTR) {
  }
  if (cause != 0) {
    end();
    errno = cause;
    throw CannotStart(with_errno("cannot start '" + command[0] + "'"));
  }
  output_pipe_ = std::move(out.read_end);
  error_pipe_ = std::move(err.read_end);
}

ChildProcess::~ChildProcess() {
  end();
}

// The process is left unreaped, so that its number cannot be given to another.
bool ChildProcess::has_exited() const {
  siginfo_t info{};
  if (::waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) != 0) {
    throw std::runtime_error(with_errno("cannot wait for the command"));
  }
  return info.si_pid != 0;
}

bool ChildProcess::exceeds_memory(std::uint64_t bytes) const {
  return tree_exceeds_memory(id_, bytes);
}

void ChildProcess::send(Message message) {
  // A pipe of one page has room only when it is empty.
  if (message.piece_size) {
#ifdef PNGVET_LINUX
    ::fcntl(input_pipe_.get(), F_SETPIPE_SZ, 1);
#else
    throw std::runtime_error("--pieces needs Linux, where a pipe can be made small");
#endif
  }
  message_ = std::move(message);
  sent_ = 0;
  write_some();
}

void ChildProcess::write_some() {
  const std::string_view piece =
      std::string_view(message_.bytes)
          .substr(sent_, message_.piece_size.value_or(std::string::npos));
  const ssize_t count = ::write(input_pipe_.get(), piece.data(), piece.size());
  if (count >= 0) {
    sent_ += static_cast<std::size_t>(count);
  } else if (errno != EAGAIN && errno != EINTR) {
    sent_ = message_.bytes.size();
  }
  if (sent_ == message_.bytes.size() && message_.is_last) {
    input_pipe_ = Descriptor();
  }
}

bool ChildProcess::read(bool wait) {
  std::array polled{pollfd{output_pipe_.get(), POLLIN, 0}, pollfd{error_pipe_.get(), POLLIN, 0},
                    pollfd{sent_ < message_.bytes.size() ? input_pipe_.get() : -1, POLLOUT, 0}};
  // With both pipes closed, the exit is a moment away.
  const bool closed = polled[0].fd < 0 && polled[1].fd < 0;
  if (poll_for(polled, !wait ? 0 : closed ? 100'000 : 5'000'000) <= 0) {
    return false;
  }
  if (polled[0].revents != 0) {
    read_into(output, output_pipe_);
  }
  if (polled[1].revents != 0) {
    read_into(errors, error_pipe_);
  }
  if (polled[2].revents != 0) {
    write_some();
  }
  return true;
}

Exit ChildProcess::end() {
  if (exit_) {
    return *exit_;
  }
  ::kill(-id_, SIGKILL);
  rusage usage{};
  const int status = kill_and_reap(id_, usage);
  children().forget_and_kill_orphans(id_);
  // A child's peak starts at this process's own, so it tells something only when above that.
#ifdef __APPLE__
  constexpr std::uint64_t kPeakUnit = 1;
#else
  constexpr std::uint64_t kPeakUnit = 1024;
#endif
  rusage own{};
  ::getrusage(RUSAGE_SELF, &own);
  exit_ =
      Exit{WIFEXITED(status) ? WEXITSTATUS(status) : -1,
           WIFSIGNALED(status) ? std::optional(WTERMSIG(status)) : std::nullopt,
           usage.ru_maxrss > own.ru_maxrss ? static_cast<std::uint64_t>(usage.ru_maxrss) * kPeakUnit
                                           : 0};
  return *exit_;
}

}  // namespace pngvet::platform
