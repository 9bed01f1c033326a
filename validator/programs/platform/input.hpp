#pragma once

// Reading files. Failures throw FileError.

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "bytes/bytes.hpp"
#include "platform/system.hpp"

namespace pngvet::platform {

/// Reads one file after another: regular ones, or standard input for "-". Anything else is refused,
/// since it could block for ever.
class FileReader {
 public:
  /// Passes the file to `consume` piece by piece, until that returns false.
  void stream(const std::string& path, const std::function<bool(Bytes)>& consume);

 private:
  using Piece = std::array<std::uint8_t, 64 * 1024>;

  FileOpener opener_;
  std::unique_ptr<Piece> buffer_{new Piece};  // It is written before it is read.
};

/// A regular file or standard input, to be read at any offset. A pipe is copied first, into memory
/// if it is short and otherwise into a file without a name, so make this before confinement.
class SeekableFile {
 public:
  /// It copies little more than `limit` bytes of a pipe.
  SeekableFile(std::string path, std::uint64_t limit);

  /// Fills `buffer`, or as much of it as the file has. Returns how much that is.
  std::size_t read(std::uint64_t offset, std::span<std::uint8_t> buffer);

  /// Windows cannot replace a file while it is open.
  void close() { file_ = Descriptor(); }

 private:
  void copy_standard_input(std::uint64_t limit);

  std::string path_;
  Descriptor file_;
  std::string start_;  // The part that is held in memory. `file_` has the rest.
};

/// Stops early once it holds more than `limit` bytes.
std::string read_file(const std::string& path, std::uint64_t limit = UINT64_MAX);

/// Like `read_file`, for input that the user may name as a pipe, such as a list of files.
std::string read_file_or_pipe(const std::string& path);

}  // namespace pngvet::platform
