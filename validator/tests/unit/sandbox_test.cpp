#ifdef PNGVET_SANDBOX

#include <csignal>
#include <functional>
#include <thread>

#include <fcntl.h>
#include <gtest/gtest.h>
#include <linux/landlock.h>
#include <seccomp.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/folders.hpp"
#include "platform/output.hpp"
#include "platform/sandbox.hpp"

namespace pngvet::platform {
namespace {

using Attempt = std::function<bool()>;
using Places = std::vector<std::string>;

/// Makes the attempt in a child process, which is confined first if there are `writable` places.
bool succeeds(const Attempt& attempt, const std::optional<Places>& writable) {
  const pid_t child = ::fork();
  if (child == 0) {
    if (writable) {
      confine(*writable);
    }
    ::_exit(attempt() ? 0 : 1);
  }
  int status = 0;
  ::waitpid(child, &status, 0);
  EXPECT_TRUE(WIFEXITED(status));
  return status == 0;
}

void expect_only_confinement_stops(const Attempt& attempt, const Places& writable,
                                   const char* what) {
  EXPECT_FALSE(succeeds(attempt, writable)) << what;
  EXPECT_TRUE(succeeds(attempt, std::nullopt)) << what;
}

Attempt opening(const std::string& path, int flags) {
  return [=] { return ::open(path.c_str(), flags, 0600) >= 0; };
}

TEST(Sandbox, ForbiddenCallsAreRefused) {
  if (::prctl(PR_GET_SECCOMP) < 0) {
    GTEST_SKIP() << "the kernel lacks seccomp";
  }
  const ScratchFolder folder;
  for (const Places& writable : {Places{}, Places{folder.path()}}) {
    expect_only_confinement_stops([] { return ::socket(AF_UNIX, SOCK_STREAM, 0) >= 0; }, writable,
                                  "socket");
    expect_only_confinement_stops([] { return ::fork() >= 0; }, writable, "fork");
    expect_only_confinement_stops([] { return ::execlp("true", "true", nullptr) == 0; }, writable,
                                  "exec");
    expect_only_confinement_stops([parent = ::getpid()] { return ::kill(parent, 0) == 0; },
                                  writable, "kill");
    expect_only_confinement_stops(
        [] {
          return ::mmap(nullptr, 4096, PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED;
        },
        writable, "executable memory");
  }
  const std::string file = folder.path("a");
  expect_only_confinement_stops(opening(file, O_RDONLY | O_CREAT), {}, "create");
  expect_only_confinement_stops(opening(file, O_WRONLY), {}, "write");
  expect_only_confinement_stops(opening(file, O_RDONLY | O_TRUNC), {}, "truncate");
  expect_only_confinement_stops([&] { return ::unlink(file.c_str()) == 0; }, {}, "remove");
}

TEST(Sandbox, AWriterStaysInItsFolder) {
  if (::syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION) < 1) {
    GTEST_SKIP() << "the kernel lacks Landlock";
  }
  const ScratchFolder own;
  const ScratchFolder other;
  EXPECT_TRUE(succeeds(opening(own.path("a"), O_WRONLY | O_CREAT), Places{own.path()}));
  expect_only_confinement_stops(opening(other.path("a"), O_WRONLY | O_CREAT), {own.path()},
                                "create");
  expect_only_confinement_stops(opening(other.path("a"), O_WRONLY), {own.path()}, "write");
}

TEST(Sandbox, AnInheritedFilterThatKillsForItsCallsIsSurvived) {
  for (const int call : {SYS_landlock_create_ruleset, SYS_landlock_restrict_self, SYS_seccomp}) {
    const Attempt confine_under_filter = [call] {
      scmp_filter_ctx filter = ::seccomp_init(SCMP_ACT_ALLOW);
      ::seccomp_rule_add_array(filter, SCMP_ACT_KILL_PROCESS, call, 0, nullptr);
      const bool is_loaded = ::seccomp_load(filter) == 0;
      confine({});
      return !is_loaded || ::socket(AF_UNIX, SOCK_STREAM, 0) < 0;
    };
    EXPECT_TRUE(succeeds(confine_under_filter, std::nullopt)) << call;
  }
}

TEST(Sandbox, BothWaysToAskForATerminalReachTheKernel) {
  constexpr unsigned long kTcgets2 = 0x802C'542A;
  for (const unsigned long request : {static_cast<unsigned long>(TCGETS), kTcgets2}) {
    EXPECT_TRUE(
        succeeds([request] { return ::ioctl(-1, request) < 0 && errno == EBADF; }, Places{}));
  }
}

TEST(Sandbox, ThreadsAndReadingStillWork) {
  const Attempt read_on_thread = [] {
    bool opened = false;
    std::jthread([&] { opened = opening(PNGVET_SOURCE_DIR "/README.md", O_RDONLY)(); }).join();
    return opened;
  };
  EXPECT_TRUE(succeeds(read_on_thread, Places{}));
}

}  // namespace
}  // namespace pngvet::platform

#endif
