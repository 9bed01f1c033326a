#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pngvet::cli {

struct Input {
  std::string path;
  std::string problem{};  ///< Set for a folder that could not be listed.
};

/// Replaces each folder with the .png and .apng files below it, in the order of their names. Links
/// to folders are followed only when named, so no loop of links can trap the search.
std::vector<Input> find_inputs(const std::vector<std::string>& paths);

/// The paths in a file list: separated by NUL if there is one, and otherwise one to a line, less
/// any spaces that end it.
std::vector<std::string> parse_file_list(std::string_view file);

}  // namespace pngvet::cli
