#include "platform/input.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

namespace pngvet::platform {
namespace {

std::string_view kind_of(mode_t mode) {
  if (S_ISDIR(mode)) {
    return "a folder; name a file in it";
  }
  return S_ISFIFO(mode) ? "a FIFO; pipe it to - instead" : "a device or socket";
}

std::size_t read_some(int descriptor, void* buffer, std::size_t size, const std::string& path) {
  ssize_t count = 0;
  do {
    count = ::read(descriptor, buffer, size);
  } while (count < 0 && errno == EINTR);
  if (count < 0) {
    throw FileError(path, with_errno("cannot read"));
  }
  return static_cast<std::size_t>(count);
}

// Without O_NONBLOCK, opening a FIFO would wait for a writer.
constexpr int kReadFlags = O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;

struct stat require_regular(const Descriptor& file, const std::string& path) {
  struct stat status {};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) {
    throw FileError(path, with_errno("cannot open"));
  }
  if (!S_ISREG(status.st_mode)) {
    throw FileError(path, fmt::format("not a regular file, but {}", kind_of(status.st_mode)));
  }
  return status;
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

}  // namespace

Descriptor FileReader::open(const std::string& path) {
  const std::string_view folder = std::string_view(path).substr(0, path.rfind('/') + 1);
  if (folder != folder_path_) {
    folder_path_ = folder;
    folder_ = Descriptor();
  } else if (folder_.get() < 0 && !folder.empty()) {
    folder_ = Descriptor(::open(folder_path_.c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC));
  }
  return Descriptor(folder_.get() < 0 ? ::open(path.c_str(), kReadFlags)
                                      : ::openat(folder_.get(), &path[folder.size()], kReadFlags));
}

void FileReader::stream(const std::string& path, const std::function<bool(Bytes)>& consume) {
  Descriptor file;
  struct stat status {};
  if (path != "-") {
    file = open(path);
    status = require_regular(file, path);
  }
  const int descriptor = file.get() < 0 ? STDIN_FILENO : file.get();
  for (off_t position = 0;;) {
    const std::size_t count = read_some(descriptor, buffer_->data(), buffer_->size(), path);
    position += static_cast<off_t>(count);
    // A short read that ends at the known size saves the call that would return nothing.
    if (count == 0 || !consume({buffer_->data(), count}) ||
        (count < buffer_->size() && position == status.st_size)) {
      return;
    }
  }
}

SeekableFile::SeekableFile(std::string path, std::uint64_t limit) : path_(std::move(path)) {
  if (path_ == "-") {
    copy_standard_input(limit);
  } else {
    file_ = Descriptor(::open(path_.c_str(), kReadFlags));
    require_regular(file_, path_);
  }
}

void SeekableFile::copy_standard_input(std::uint64_t limit) {
  constexpr std::size_t kMostInMemory = std::size_t{1} << 20;
  std::uint64_t size = 0;
  FileReader().stream(path_, [&](Bytes piece) {
    size += piece.size();
    if (size <= kMostInMemory) {
      start_.append(as_text(piece));
    } else {
      if (file_.get() < 0) {
        file_ = nameless_file();
      }
      write_all(file_.get(), as_text(piece), "the copy of standard input");
    }
    return size <= limit;
  });
}

std::size_t SeekableFile::read(std::uint64_t offset, std::span<std::uint8_t> buffer) {
  Bytes held = as_bytes(start_);
  take(held, offset);
  held = take(held, buffer.size());
  std::ranges::copy(held, buffer.begin());
  std::size_t filled = held.size();
  while (filled < buffer.size() && file_.get() >= 0) {
    const ssize_t count = ::pread(file_.get(), &buffer[filled], buffer.size() - filled,
                                  static_cast<off_t>(offset + filled - start_.size()));
    if (count < 0 && errno != EINTR) {
      throw FileError(path_, with_errno("cannot read"));
    }
    if (count == 0) {
      break;
    }
    filled += count < 0 ? 0 : static_cast<std::size_t>(count);
  }
  return filled;
}

std::string read_file(const std::string& path, std::uint64_t limit) {
  std::string content;
  FileReader().stream(path,
                      [&](Bytes piece) { return content.append(as_text(piece)).size() <= limit; });
  return content;
}

std::string read_file_or_pipe(const std::string& path) {
  std::error_code ignored;
  if (!std::filesystem::is_fifo(path, ignored)) {
    return read_file(path);
  }
  // Opened without waiting, a FIFO that has no writer reads as empty.
  const Descriptor pipe(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (pipe.get() < 0 || ::fcntl(pipe.get(), F_SETFL, 0) != 0) {
    throw FileError(path, with_errno("cannot open"));
  }
  std::string content;
  std::string buffer(4096, '\0');
  while (const std::size_t count = read_some(pipe.get(), buffer.data(), buffer.size(), path)) {
    content.append(buffer, 0, count);
  }
  return content;
}

}  // namespace pngvet::platform
