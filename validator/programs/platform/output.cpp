#include "platform/output.hpp"

#include <atomic>
#include <cerrno>
#include <charconv>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "platform/folders.hpp"
#include "platform/streams.hpp"
#include "platform/system.hpp"
#include "strings/escape.hpp"

namespace pngvet::platform {
namespace {

constexpr std::size_t kBufferSize = std::size_t{64} * 1024;

/// The descriptor that an output's name stands for. Resolving such a name would lead to the file
/// behind a redirection, and replace it.
std::optional<int> descriptor_named(std::string_view path) {
  if (path == "-" || path == "/dev/stdout" || path == "/dev/stderr") {
    return path == "/dev/stderr" ? kStandardError : kStandardOutput;
  }
  constexpr std::string_view kFolder = "/dev/fd/";
  const char* const end = path.data() + path.size();
  int number = 0;
  if (path.starts_with(kFolder) &&
      std::from_chars(path.data() + kFolder.size(), end, number).ptr == end && path != kFolder) {
    return number;
  }
  return std::nullopt;
}

/// With its slash, or empty.
std::string folder_of(const std::string& path) {
  return path.substr(0, path.rfind('/') + 1);
}

}  // namespace

OutputFile::OutputFile(std::string path)
    : path_(with_forward_slashes(std::move(path))), target_(path_) {
  if (const std::optional<int> descriptor = descriptor_named(path_)) {
    descriptor_ = *descriptor;
    return;
  }
  switch (path_.empty() ? PathKind::folder : kind_of(path_)) {
    case PathKind::folder:
      throw FileError(fmt::format("'{}'", path_),
                      "cannot write there; name a file, or - for standard output");
    case PathKind::dangling_link:
      throw FileError(
          path_, "not writing through a link that leads nowhere; remove it, or name its target");
    case PathKind::device:
      // Renaming over /dev/null or a pipe would replace it.
      owned_ = open_device(path_);
      break;
    case PathKind::file:
      target_ = resolved(path_);
      [[fallthrough]];
    case PathKind::absent:
      create_temporary();
  }
  descriptor_ = owned_.get();
}

OutputFile::~OutputFile() {
  if (!temporary_.empty()) {
    owned_ = Descriptor();
    remove_file(temporary_);
  }
}

void OutputFile::create_temporary() {
  static std::atomic<unsigned> serial = 0;
  while (owned_.get() < 0) {
    temporary_ = fmt::format("{}.pngvet-{}-{}.tmp", folder_of(target_), process_number(), serial++);
    owned_ = create_replacement(temporary_, target_);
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

void OutputFile::finish(Durability durability, const std::string& dated_like) {
  write_through(std::exchange(buffer_, {}));
  if (temporary_.empty()) {
    return;
  }
  if (!dated_like.empty() && !copy_modification_time(dated_like, descriptor_)) {
    throw FileError(path_, with_errno("cannot keep the modification time"));
  }
  const std::vector<std::string> losses =
      replace({std::move(owned_), temporary_, target_}, durability == Durability::synced, path_);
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
  return kind_of(path) == PathKind::device ? path : folder_of(resolved(path));
}

bool is_replaced_atomically(const std::string& path) {
  return !descriptor_named(path) && kind_of(path) != PathKind::device;
}

void require_apart(const std::string& input, const std::string& output) {
  if (output != "-" && kind_of(output) == PathKind::file && is_same_file(input, output)) {
    throw FileError(output, "the output would replace the input; give -o another name");
  }
}

bool names_standard_output(std::string_view path) {
  return descriptor_named(path) == kStandardOutput;
}

void write_below(const std::filesystem::path& folder, const std::string& name,
                 std::string_view content) {
  const std::filesystem::path path = folder / name;
  create_folder(path.parent_path());
  write_file(path.string(), {content}, Durability::buffered);
}

}  // namespace pngvet::platform
