#include "platform/output.hpp"

#include <atomic>
#include <cerrno>
#include <charconv>
#include <optional>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/folders.hpp"

namespace pngvet::platform {
namespace {

void write_all(int descriptor, const std::vector<std::string_view>& parts,
               const std::string& path) {
  for (std::string_view part : parts) {
    while (!part.empty()) {
      const ssize_t count = ::write(descriptor, part.data(), part.size());
      if (count < 0 && errno != EINTR) {
        throw FileError(path, with_errno("cannot write"));
      }
      part.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
    }
  }
}

/// The descriptor that an output's name stands for. Resolving such a name would lead to the file
/// behind a redirection, and replace it.
std::optional<int> descriptor_named(std::string_view path) {
  if (path == "-" || path == "/dev/stdout" || path == "/dev/stderr") {
    return path == "/dev/stderr" ? STDERR_FILENO : STDOUT_FILENO;
  }
  constexpr std::string_view kFolder = "/dev/fd/";
  int number = 0;
  if (path.starts_with(kFolder) &&
      std::from_chars(path.begin() + kFolder.size(), path.end(), number).ptr == path.end() &&
      path != kFolder) {
    return number;
  }
  return std::nullopt;
}

/// A new file beside `target`, which is removed unless it has been renamed.
class TemporaryFile {
 public:
  TemporaryFile(const std::filesystem::path& target, mode_t mode, const std::string& shown) {
    static std::atomic<unsigned> serial = 0;
    do {
      path_ = target.parent_path() / fmt::format(".pngvet-{}-{}.tmp", ::getpid(), serial++);
      descriptor_ =
          Descriptor(::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    } while (descriptor_.get() < 0 && errno == EEXIST);
    if (descriptor_.get() < 0) {
      const char* advice = errno == ENOENT ? "; make its folder first" : "";
      throw FileError(shown, with_errno("cannot create") + advice);
    }
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    if (!renamed_) {
      ::unlink(path_.c_str());
    }
  }

  [[nodiscard]] int descriptor() const { return descriptor_.get(); }

  bool rename_to(const std::filesystem::path& target) {
    renamed_ = ::close(descriptor_.release()) == 0 && ::rename(path_.c_str(), target.c_str()) == 0;
    return renamed_;
  }

 private:
  std::filesystem::path path_;
  Descriptor descriptor_;
  bool renamed_ = false;
};

}  // namespace

void write_file(const std::string& path, const std::vector<std::string_view>& parts,
                Durability durability) {
  if (const std::optional<int> descriptor = descriptor_named(path)) {
    write_all(*descriptor, parts, path == "-" ? "standard output" : path);
    return;
  }
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (path.empty() || (exists && S_ISDIR(old.st_mode))) {
    throw FileError(fmt::format("'{}'", path),
                    "cannot write there; name a file, or - for standard output");
  }
  if (exists && !S_ISREG(old.st_mode)) {
    // Renaming over /dev/null or a pipe would replace it.
    const Descriptor device(::open(path.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    if (device.get() < 0 || ::fcntl(device.get(), F_SETFL, 0) != 0) {
      throw FileError(path, with_errno("cannot open for writing"));
    }
    write_all(device.get(), parts, path);
    return;
  }
  const auto target = exists ? std::filesystem::canonical(path) : std::filesystem::path(path);
  TemporaryFile file(target, exists ? 0600 : 0666, path);
  write_all(file.descriptor(), parts, path);
  if (exists) {
    // Only root may give a file away, so a failure here leaves it with the writer.
    [[maybe_unused]] const int given = ::fchown(file.descriptor(), old.st_uid, old.st_gid);
  }
  if ((exists && ::fchmod(file.descriptor(), old.st_mode & 07777U) != 0) ||
      (durability == Durability::synced && ::fsync(file.descriptor()) != 0) ||
      !file.rename_to(target)) {
    throw FileError(path, with_errno("cannot write"));
  }
}

void require_apart(const std::string& input, const std::string& output) {
  std::error_code absent;
  if (output != "-" && std::filesystem::is_regular_file(output, absent) &&
      std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, output, absent)) {
    throw FileError(output, "the output would replace the input; give -o another name");
  }
}

bool names_standard_output(std::string_view path) {
  return descriptor_named(path) == STDOUT_FILENO;
}

void write_below(const std::filesystem::path& folder, const std::string& name,
                 std::string_view content) {
  const std::filesystem::path path = folder / name;
  create_folder(path.parent_path());
  write_file(path.string(), {content}, Durability::buffered);
}

}  // namespace pngvet::platform
