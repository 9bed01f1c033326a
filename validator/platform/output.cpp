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

#include "bytes/escape.hpp"
#include "platform/attributes.hpp"
#include "platform/folders.hpp"
#include "platform/streams.hpp"

namespace pngvet::platform {
namespace {

constexpr std::size_t kBufferSize = std::size_t{64} * 1024;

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

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(path_) {
  if (const std::optional<int> descriptor = descriptor_named(path_)) {
    descriptor_ = *descriptor;
    return;
  }
  struct stat old {};
  const bool exists = ::stat(path_.c_str(), &old) == 0;
  if (path_.empty() || (exists && S_ISDIR(old.st_mode))) {
    throw FileError(fmt::format("'{}'", path_),
                    "cannot write there; name a file, or - for standard output");
  }
  if (!exists && ::lstat(path_.c_str(), &old) == 0) {
    throw FileError(path_,
                    "not writing through a link that leads nowhere; remove it, or name its target");
  }
  if (exists && !S_ISREG(old.st_mode)) {
    // Renaming over /dev/null or a pipe would replace it.
    owned_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
    if (owned_.get() < 0 || ::fcntl(owned_.get(), F_SETFL, 0) != 0) {
      throw FileError(path_, with_errno("cannot open for writing"));
    }
  } else {
    target_ = exists ? std::filesystem::canonical(path_) : target_;
    create_temporary(exists);
  }
  descriptor_ = owned_.get();
}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) {
    ::unlink(temporary_.c_str());
  }
}

void OutputFile::create_temporary(bool is_private) {
  static std::atomic<unsigned> serial = 0;
  while (owned_.get() < 0) {
    temporary_ = target_.parent_path() / fmt::format(".pngvet-{}-{}.tmp", ::getpid(), serial++);
    owned_ = Descriptor(::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                               is_private ? 0600 : 0666));
    if (owned_.get() < 0 && errno != EEXIST) {
      const char* advice = errno == ENOENT ? "; make its folder first" : "";
      throw FileError(path_, with_errno("cannot create") + advice);
    }
  }
}

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kBufferSize) {
    write_through(buffer_);
    buffer_.clear();
  }
  if (bytes.size() >= kBufferSize) {
    write_through(bytes);
  } else {
    buffer_ += bytes;
  }
}

void OutputFile::write_through(std::string_view bytes) {
  write_all(descriptor_, bytes, path_ == "-" ? "standard output" : path_);
}

void OutputFile::finish(Durability durability) {
  write_through(std::exchange(buffer_, {}));
  if (temporary_.empty()) {
    return;
  }
  const std::vector<std::string> losses = inherit_attributes(descriptor_, target_, path_);
  if ((durability == Durability::synced && ::fsync(descriptor_) != 0) ||
      ::close(owned_.release()) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0) {
    throw FileError(path_, with_errno("cannot write"));
  }
  temporary_.clear();
  for (const std::string& loss : losses) {
    print_error(visible(fmt::format("{}: warning: {}", path_, loss)));
  }
}

void write_file(const std::string& path, const std::vector<std::string_view>& parts,
                Durability durability) {
  OutputFile file(path);
  for (const std::string_view part : parts) {
    file.write(part);
  }
  file.finish(durability);
}

std::optional<std::string> place_of_output(const std::string& path) {
  if (descriptor_named(path)) {
    return std::nullopt;
  }
  std::error_code ignored;
  if (std::filesystem::is_other(path, ignored)) {
    return path;
  }
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored)
      .parent_path();
}

bool is_replaced_atomically(const std::string& path) {
  std::error_code ignored;
  return !descriptor_named(path) && !std::filesystem::is_other(path, ignored);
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
