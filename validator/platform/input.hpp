#pragma once

// Reading files. Failures throw FileError.

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "bytes/bytes.hpp"
#include "platform/descriptor.hpp"

namespace pngvet::platform {

/// Reads one file after another: regular ones, or standard input for "-". Anything else is refused,
/// since it could block for ever.
class FileReader {
 public:
  /// Passes the file to `consume` piece by piece, until that returns false.
  void stream(const std::string& path, const std::function<bool(Bytes)>& consume);

 private:
  using Piece = std::array<std::uint8_t, 64 * 1024>;

  Descriptor open(const std::string& path);

  // Neighbours are opened through their folder, which saves looking up each part of the path.
  std::string folder_path_;
  Descriptor folder_;
  std::unique_ptr<Piece> buffer_ = std::make_unique_for_overwrite<Piece>();
};

/// Stops early once it holds more than `limit` bytes.
std::string read_file(const std::string& path, std::uint64_t limit = UINT64_MAX);

/// Like `read_file`, for input that the user may name as a pipe, such as a list of files.
std::string read_file_or_pipe(const std::string& path);

}  // namespace pngvet::platform
