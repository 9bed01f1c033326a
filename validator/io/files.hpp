#pragma once

// Files for the two programs. Failures throw std::runtime_error, with the path and the cause.

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "bytes/bytes.hpp"

namespace pngvet::io {

class FileError : public std::runtime_error {
 public:
  FileError(std::string_view path, std::string cause);

  /// Without the path, as in "cannot open: Permission denied".
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  std::string cause_;
};

/// `action`, followed by the text of `errno`.
std::string with_errno(std::string_view action);

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return number_; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_;
};

/// A regular file, or standard input for "-". Anything that could block forever is refused.
class InputFile {
 public:
  /// `path` must outlive the file.
  explicit InputFile(const std::string& path);

  /// Reads into `buffer`. Empty at the end.
  Bytes read(std::span<std::uint8_t> buffer);

 private:
  const std::string& path_;
  Descriptor descriptor_;
  std::uint64_t size_ = 0;  // 0 if unknown.
  std::uint64_t position_ = 0;
  bool ended_ = false;
};

inline constexpr std::size_t kReadSize = std::size_t{128} * 1024;

/// Passes the file to `consume` piece by piece, until that returns false.
template <class Consume>
void stream_file(const std::string& path, std::span<std::uint8_t> buffer, Consume consume) {
  InputFile file(path);
  Bytes piece = file.read(buffer);
  while (!piece.empty() && consume(piece)) {
    piece = file.read(buffer);
  }
}

template <class Consume>
void stream_file(const std::string& path, Consume consume) {
  std::vector<std::uint8_t> buffer(kReadSize);
  stream_file(path, buffer, consume);
}

/// Stops early once it holds more than `limit` bytes.
std::string read_file(const std::string& path, std::uint64_t limit = UINT64_MAX);

/// Like `read_file`, for input that the user may name as a pipe, such as a list of files.
std::string read_file_or_pipe(const std::string& path);

enum class Durability : std::uint8_t {
  synced,    ///< On the disk before the rename, for a file that may replace the only copy.
  buffered,  ///< For files that can be made again.
};

/// Writes a temporary file and renames it, so the path holds either its old content or all of the
/// new. An existing file keeps its mode, and a link to it stays a link. "-" is standard output.
void write_file(const std::string& path, const std::vector<std::string_view>& parts,
                Durability durability = Durability::synced);

void create_folder(const std::filesystem::path& path);

}  // namespace pngvet::io
