#pragma once

// The calls that the folders posix and windows each implement, for the rest of this layer. Paths
// are UTF-8 with forward slashes, and failures throw FileError.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "platform/descriptor.hpp"

namespace pngvet::platform {

inline constexpr int kStandardInput = 0;
inline constexpr int kStandardOutput = 1;
inline constexpr int kStandardError = 2;

struct RegularFile {
  Descriptor descriptor;
  std::uint64_t size = 0;
};

/// Opens regular files for reading, and refuses anything else, since that could block for ever.
class FileOpener {
 public:
  RegularFile open(const std::string& path);

 private:
  // On Linux, neighbours are opened through their folder, which saves looking up each part of the
  // path.
  std::string folder_path_;
  Descriptor folder_;
};

/// Empty unless the path names a pipe.
std::optional<Descriptor> open_pipe(const std::string& path);

/// A file for reading and writing that goes away when it is closed.
Descriptor nameless_file();

/// Reads at `offset`, or else at the file's own position. Returns 0 only at the end.
std::size_t read_some(int descriptor, std::span<std::uint8_t> buffer, const std::string& path,
                      std::optional<std::uint64_t> offset = std::nullopt);

/// Only Windows takes a backslash for one.
std::string with_forward_slashes(std::string path);

enum class PathKind : std::uint8_t { absent, dangling_link, folder, device, file };

/// Follows links. A pipe counts as a device.
PathKind kind_of(const std::string& path);

/// 0 if it cannot be found.
std::uint64_t size_of(const std::string& path);

/// The absolute path, with the links that exist resolved.
std::string resolved(const std::string& path);

/// `input` may be "-".
bool is_same_file(const std::string& input, const std::string& other);

Descriptor open_device(const std::string& path);

/// Makes a file that nobody can read who cannot read the one at `target`. On failure, as when the
/// name is taken, the descriptor is not open and `errno` says why.
Descriptor create_replacement(const std::string& path, const std::string& target);

/// On failure, `errno` says why.
bool copy_modification_time(const std::string& from, int descriptor);

struct Replacement {
  Descriptor file;
  std::string path;
  std::string target;
};

/// Closes the file, and puts it in its target's place in one step. Returns a sentence for each
/// thing that could not be kept of the old one. Errors name `shown`.
std::vector<std::string> replace(Replacement replacement, bool syncs, const std::string& shown);

void remove_file(const std::string& path);

unsigned process_number();

bool is_terminal(int descriptor);

}  // namespace pngvet::platform
