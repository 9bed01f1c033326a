#pragma once

// Files for the two programs. Failures throw std::runtime_error, with the path and the cause.

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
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

/// Reads one file after another: regular ones, or standard input for "-". Anything else is refused,
/// since it could block for ever.
class FileReader {
 public:
  /// Passes the file to `consume` piece by piece, until that returns false.
  void stream(const std::string& path, const std::function<bool(Bytes)>& consume);

 private:
  using Buffer = std::array<std::uint8_t, 64 * 1024>;

  Descriptor open(const std::string& path);

  // Neighbours are opened through their folder, which saves looking up each part of the path.
  std::string folder_path_;
  Descriptor folder_;
  std::unique_ptr<Buffer> buffer_ = std::make_unique_for_overwrite<Buffer>();
};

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

/// For an output that is no substitute for its input, and so must not replace it.
void require_apart(const std::string& input, const std::string& output);

bool names_standard_output(std::string_view path);

void create_folder(const std::filesystem::path& path);

/// Writes `folder`/`name`, unsynced, and makes the folders that it needs.
void write_below(const std::filesystem::path& folder, const std::string& name,
                 std::string_view content);

}  // namespace pngvet::io
