#pragma once

// Writing files. Failures throw FileError.

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platform/descriptor.hpp"

namespace pngvet::platform {

enum class Durability : std::uint8_t {
  synced,    ///< On the disk before the rename, for a file that may replace the only copy.
  buffered,  ///< For files that can be made again.
};

/// Writes a temporary file and renames it, so the path holds either its old content or all of the
/// new. A file that is replaced keeps who may use it, and a link to it stays a link. "-" is
/// standard output; that and devices are written directly.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Removes the temporary file, unless it has been renamed.
  ~OutputFile();

  void write(std::string_view bytes);
  /// Says on standard error what could not be kept of a file that it replaces.
  /// If `dated_like` names a file, the new one gets its modification time.
  void finish(Durability durability = Durability::synced, const std::string& dated_like = {});

 private:
  void create_temporary();
  void write_through(std::string_view bytes);

  std::string path_;
  std::string target_;     // With links resolved.
  std::string temporary_;  // Empty if the output is written directly.
  Descriptor owned_;
  int descriptor_ = -1;
  std::string buffer_;
};

void write_file(const std::string& path, const std::vector<std::string_view>& parts,
                Durability durability = Durability::synced);

/// The folder or device that writing `path` changes. Empty for a name such as "-".
std::optional<std::string> place_of_output(const std::string& path);

/// Whether writing `path` goes through a temporary file, and so can be called off.
bool is_replaced_atomically(const std::string& path);

/// For an output that is no substitute for its input, and so must not replace it.
void require_apart(const std::string& input, const std::string& output);

bool names_standard_output(std::string_view path);

/// Writes `folder`/`name`, unsynced, and makes the folders that it needs.
void write_below(const std::filesystem::path& folder, const std::string& name,
                 std::string_view content);

}  // namespace pngvet::platform
