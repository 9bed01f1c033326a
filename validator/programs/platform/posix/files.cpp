#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/posix/attributes.hpp"
#include "platform/system.hpp"

namespace pngvet::platform {
namespace {

// Without O_NONBLOCK, opening a FIFO would wait for a writer.
constexpr int kReadFlags = O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;

RegularFile require_regular(Descriptor file, const std::string& path) {
  struct stat status {};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) {
    throw FileError(path, with_errno("cannot open"));
  }
  if (!S_ISREG(status.st_mode)) {
    throw FileError(path, fmt::format("not a regular file, but {}",
                                      S_ISDIR(status.st_mode)    ? "a folder; name a file in it"
                                      : S_ISFIFO(status.st_mode) ? "a FIFO; pipe it to - instead"
                                                                 : "a device or socket"));
  }
  return {std::move(file), static_cast<std::uint64_t>(status.st_size)};
}

/// It does not wait for the other end of a FIFO, but its reads and writes do.
Descriptor open_without_waiting(const std::string& path, int access, std::string_view action) {
  Descriptor file(::open(path.c_str(), access | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
  if (file.get() < 0 || ::fcntl(file.get(), F_SETFL, 0) != 0) {
    throw FileError(path, with_errno(action));
  }
  return file;
}

}  // namespace

void write_all(int descriptor, std::string_view bytes, std::string_view name) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) {
      throw FileError(name, with_errno("cannot write"));
    }
    bytes.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
  }
}

Descriptor::~Descriptor() {
  if (number_ >= 0) {
    ::close(number_);
  }
}

RegularFile FileOpener::open(const std::string& path) {
#ifdef PNGVET_QUICK_OPENING
  const std::string_view folder = std::string_view(path).substr(0, path.rfind('/') + 1);
  if (folder != folder_path_) {
    folder_path_ = folder;
    folder_ = Descriptor();
  } else if (folder_.get() < 0 && !folder.empty()) {
    folder_ = Descriptor(::open(folder_path_.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
  }
  if (folder_.get() >= 0) {
    return require_regular(Descriptor(::openat(folder_.get(), &path[folder.size()], kReadFlags)),
                           path);
  }
#endif
  return require_regular(Descriptor(::open(path.c_str(), kReadFlags)), path);
}

std::optional<Descriptor> open_pipe(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_fifo(path, ignored)) {
    return std::nullopt;
  }
  return open_without_waiting(path, O_RDONLY, "cannot open");
}

Descriptor nameless_file() {
  std::string name = (std::filesystem::temp_directory_path() / "pngvet-XXXXXX").string();
  Descriptor file(::mkstemp(name.data()));
  if (file.get() < 0) {
    throw FileError(name, with_errno("cannot make room for standard input") + "; set TMPDIR");
  }
  ::unlink(name.c_str());
  return file;
}

std::size_t read_some(int descriptor, std::span<std::uint8_t> buffer, const std::string& path,
                      std::optional<std::uint64_t> offset) {
  ssize_t count = 0;
  do {
    count = offset ? ::pread(descriptor, buffer.data(), buffer.size(), static_cast<off_t>(*offset))
                   : ::read(descriptor, buffer.data(), buffer.size());
  } while (count < 0 && errno == EINTR);
  if (count < 0) {
    throw FileError(path, with_errno("cannot read"));
  }
  return static_cast<std::size_t>(count);
}

std::string with_forward_slashes(std::string path) {
  return path;
}

PathKind kind_of(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) {
    return ::lstat(path.c_str(), &status) == 0 ? PathKind::dangling_link : PathKind::absent;
  }
  if (S_ISDIR(status.st_mode)) {
    return PathKind::folder;
  }
  return S_ISREG(status.st_mode) ? PathKind::file : PathKind::device;
}

std::uint64_t size_of(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 ? static_cast<std::uint64_t>(status.st_size) : 0;
}

std::string resolved(const std::string& path) {
  std::error_code error;
  const std::filesystem::path whole =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? path : whole.string();
}

bool is_same_file(const std::string& input, const std::string& other) {
  std::error_code absent;
  return std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, other, absent);
}

Descriptor open_device(const std::string& path) {
  return open_without_waiting(path, O_WRONLY, "cannot open for writing");
}

Descriptor create_replacement(const std::string& path, const std::string& target) {
  const mode_t mode = kind_of(target) == PathKind::absent ? 0666 : 0600;
  return Descriptor(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
}

bool copy_modification_time(const std::string& from, int descriptor) {
  struct stat status {};
  const bool is_known = ::stat(from.c_str(), &status) == 0;
#ifdef __APPLE__
  const std::array<timespec, 2> times{{{0, UTIME_OMIT}, status.st_mtimespec}};
#else
  const std::array<timespec, 2> times{{{0, UTIME_OMIT}, status.st_mtim}};
#endif
  return is_known && ::futimens(descriptor, times.data()) == 0;
}

std::vector<std::string> replace(Replacement replacement, bool syncs, const std::string& shown) {
  Descriptor& file = replacement.file;
  std::vector<std::string> losses = inherit_attributes(file.get(), replacement.target, shown);
  if ((syncs && ::fsync(file.get()) != 0) || ::close(file.release()) != 0 ||
      ::rename(replacement.path.c_str(), replacement.target.c_str()) != 0) {
    throw FileError(shown, with_errno("cannot write"));
  }
  return losses;
}

void remove_file(const std::string& path) {
  ::unlink(path.c_str());
}

unsigned process_number() {
  return static_cast<unsigned>(::getpid());
}

bool is_terminal(int descriptor) {
  return ::isatty(descriptor) == 1;
}

}  // namespace pngvet::platform
