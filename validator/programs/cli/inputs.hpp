#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace pngvet::cli {

struct Input {
  std::string path;
  bool may_be_folder = false;
  std::error_code listing_error{};  ///< Set for a folder that could not be listed.
};

using InputSink = std::function<void(Input)>;

enum class Descent : std::uint8_t { everywhere, outside_version_control };

bool has_png_extension(std::string_view name);

/// Finds the .png and .apng files below a folder, in the order of their names. It follows no link
/// to a folder, so no loop of links can trap it.
void search_folder(const std::string& folder, const InputSink& found,
                   Descent descent = Descent::everywhere);

/// Whether the path leads into a folder such as .git that it does not name, as git-annex's links
/// do.
bool links_into_version_control(const std::string& path);

/// The paths in a file list: separated by NUL if there is one, and otherwise one to a line, less
/// any spaces that end it.
std::vector<std::string> parse_file_list(std::string_view file);

/// The paths of the command line, followed by those of its file lists.
std::vector<std::string> gather_paths(std::vector<std::string> paths,
                                      const std::vector<std::string>& file_lists, bool allow_empty);

void require_some_file(std::uint64_t count, bool allow_empty);

}  // namespace pngvet::cli
