#include "platform/sandbox.hpp"

#include "platform/output.hpp"

#ifdef PNGVET_SANDBOX
#include <cerrno>
#include <cstdint>
#include <memory>

#include <fcntl.h>
#include <linux/landlock.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

namespace pngvet::platform {
namespace {

/// Landlock's right to truncate, which its third version added and older headers lack.
constexpr std::uint64_t kTruncateRight = 1U << 14;
constexpr std::uint64_t kFirstVersionRights = (1U << 13) - 1;
constexpr std::uint64_t kReadingRights = LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR;

/// This is TCGETS2, which `isatty` uses from glibc 2.42. The header that gives the size of its
/// structure cannot be included beside the C library's.
constexpr std::uint32_t kGetTerminalSettings = _IOC(_IOC_READ, 'T', 0x2A, 44);

/// A filter that the process has inherited may kill it for a call that the filter does not know, as
/// systemd's do. Nothing can ask a filter, so a child makes the calls first.
bool survives_sandbox_calls() {
  if (::prctl(PR_GET_SECCOMP, 0, 0, 0, 0) <= 0) {
    return true;
  }
  const pid_t child = ::fork();
  if (child == 0) {
    ::prctl(PR_SET_DUMPABLE, 0, 0, 0, 0);
    for (const long call : {SYS_landlock_create_ruleset, SYS_landlock_add_rule,
                            SYS_landlock_restrict_self, SYS_seccomp}) {
      ::syscall(call, -1L, 0L, 0L, 0L);
    }
    ::_exit(0);
  }
  int status = 0;
  return child > 0 && ::waitpid(child, &status, 0) == child && status == 0;
}

void restrict_paths(const std::vector<std::string>& writable) {
  const long version =
      ::syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
  landlock_ruleset_attr handled{};
  handled.handled_access_fs =
      (kFirstVersionRights & ~kReadingRights) | (version >= 3 ? kTruncateRight : 0);
  const Descriptor rules(
      static_cast<int>(::syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0)));
  if (rules.get() < 0) {
    return;
  }
  for (const std::string& path : writable) {
    const Descriptor place(::open(path.c_str(), O_PATH | O_CLOEXEC));
    struct stat status {};
    // A place that is missing gets its error when it is written to.
    if (::fstat(place.get(), &status) == 0) {
      const std::uint64_t in_folder = LANDLOCK_ACCESS_FS_MAKE_REG | LANDLOCK_ACCESS_FS_REMOVE_FILE;
      const landlock_path_beneath_attr rule{
          LANDLOCK_ACCESS_FS_WRITE_FILE | (S_ISDIR(status.st_mode) ? in_folder : 0), place.get()};
      ::syscall(SYS_landlock_add_rule, rules.get(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
    }
  }
  ::syscall(SYS_landlock_restrict_self, rules.get(), 0);
}

/// A list of allowed calls. Any other fails as if the kernel lacked it, which makes a C library
/// fall back on the older call that is listed.
class CallFilter {
 public:
  void allow(std::initializer_list<const char*> names,
             std::initializer_list<scmp_arg_cmp> conditions = {}) {
    for (const char* name : names) {
      // A call that this processor lacks has a negative number.
      if (const int call = ::seccomp_syscall_resolve_name(name); call >= 0) {
        ::seccomp_rule_add_array(filter_.get(), SCMP_ACT_ALLOW, call,
                                 static_cast<unsigned>(conditions.size()), conditions.begin());
      }
    }
  }

  void load() {
    // Older kernels would otherwise slow every store down, against an attack that needs a JIT.
    ::seccomp_attr_set(filter_.get(), SCMP_FLTATR_CTL_SSB, 1);
    ::seccomp_load(filter_.get());
  }

 private:
  std::unique_ptr<void, void (*)(void*)> filter_{::seccomp_init(SCMP_ACT_ERRNO(ENOSYS)),
                                                 ::seccomp_release};
};

scmp_arg_cmp argument_is(unsigned index, scmp_datum_t value) {
  return {index, SCMP_CMP_EQ, value, 0};
}

scmp_arg_cmp argument_has(unsigned index, scmp_datum_t bits) {
  return {index, SCMP_CMP_MASKED_EQ, bits, bits};
}

scmp_arg_cmp argument_lacks(unsigned index, scmp_datum_t bits) {
  return {index, SCMP_CMP_MASKED_EQ, bits, 0};
}

void restrict_calls(bool writes) {
  CallFilter filter;
  filter.allow({"read", "write", "writev", "close", "lseek", "_llseek", "pread64", "getdents64"});
  filter.allow({"fstat", "fstat64", "newfstatat", "fstatat64", "stat", "lstat", "statx"});
  filter.allow(
      {"readlink", "readlinkat", "faccessat", "getcwd", "brk", "munmap", "mremap", "madvise"});
  filter.allow({"futex", "futex_time64", "rseq", "set_robust_list", "sched_getaffinity",
                "sched_setaffinity", "getcpu"});
  filter.allow(
      {"rt_sigprocmask", "rt_sigaction", "rt_sigreturn", "restart_syscall", "getpid", "gettid"});
  filter.allow({"clock_gettime", "clock_gettime64", "getrandom", "exit", "exit_group"});
  filter.allow({"mmap", "mmap2", "mprotect"}, {argument_lacks(2, PROT_EXEC)});
  filter.allow({"clone"}, {argument_has(0, CLONE_THREAD)});
  filter.allow({"unshare"}, {argument_is(0, CLONE_FILES)});
  filter.allow({"tgkill"}, {argument_is(0, static_cast<scmp_datum_t>(::getpid()))});
  filter.allow({"ioctl"}, {argument_is(1, TCGETS)});
  // This is how musl's `isatty` asks.
  filter.allow({"ioctl"}, {argument_is(1, TIOCGWINSZ)});
  filter.allow({"ioctl"}, {argument_is(1, kGetTerminalSettings)});
  // The program only clears the flags, but musl adds this one.
  filter.allow({"fcntl", "fcntl64"},
               {argument_is(1, F_SETFL), argument_lacks(2, ~scmp_datum_t{O_LARGEFILE})});
  const scmp_datum_t forbidden = writes ? 0 : O_ACCMODE | O_CREAT;
  filter.allow({"open"}, {argument_lacks(1, forbidden | O_TRUNC)});
  filter.allow({"openat"}, {argument_lacks(2, forbidden | O_TRUNC)});
  if (writes) {
    filter.allow({"rename", "renameat", "renameat2", "unlink", "unlinkat", "fsync", "utimensat",
                  "utimensat_time64"});
    filter.allow(
        {"fchmod", "fchown", "fchown32", "listxattr", "getxattr", "fsetxattr", "fremovexattr"});
  }
  filter.load();
}

}  // namespace

void confine(const std::vector<std::string>& writable) {
  if (::prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0) {
    if (survives_sandbox_calls()) {
      restrict_paths(writable);
    } else {
      // At this level libseccomp loads its filter through prctl, which has just been allowed.
      ::seccomp_api_set(1);
    }
    restrict_calls(!writable.empty());
  }
}

}  // namespace pngvet::platform
#else
void pngvet::platform::confine(const std::vector<std::string>& /*writable*/) {}
#endif

void pngvet::platform::confine_for_output(const std::string& output) {
  const std::optional<std::string> place = place_of_output(output);
  confine(place ? std::vector{*place} : std::vector<std::string>{});
}
