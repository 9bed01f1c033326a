#pragma once

// Writing files. Failures throw FileError.

#include <cstdint>
#include <filesystem>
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
/// new. An existing file keeps its mode, and a link to it stays a link. "-" is standard output.
void write_file(const std::string& path, const std::vector<std::string_view>& parts,
                Durability durability = Durability::synced);

/// For an output that is no substitute for its input, and so must not replace it.
void require_apart(const std::string& input, const std::string& output);

bool names_standard_output(std::string_view path);

/// Writes `folder`/`name`, unsynced, and makes the folders that it needs.
void write_below(const std::filesystem::path& folder, const std::string& name,
                 std::string_view content);

}  // namespace pngvet::platform
