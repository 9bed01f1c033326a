#include "cli/inputs.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "bytes/ascii.hpp"
#include "platform/arguments.hpp"
#include "platform/folders.hpp"
#include "platform/input.hpp"
#include "platform/system.hpp"
#include "user_input/text_file.hpp"

namespace pngvet::cli {
namespace {

struct Entry {
  std::string path;
  bool is_folder = false;
};

bool is_version_control(std::string_view name) {
  constexpr std::array kNames{".git", ".hg", ".svn", ".bzr", ".jj", ".sl", ".pijul", "_darcs"};
  return name == "CVS" || std::ranges::any_of(kNames, [name](std::string_view known) {
           return equals_in_any_case(name, known);
         });
}

std::size_t count_version_control_in(std::string_view path) {
  std::size_t count = 0;
  for (; !path.empty(); path.remove_prefix(path.empty() ? 0 : 1)) {
    count += is_version_control(take_while(path, [](char c) { return c != '/'; })) ? 1U : 0U;
  }
  return count;
}

/// Appends the folder's subfolders and PNG files.
std::error_code append_entries(const std::string& folder, Descent descent,
                               std::vector<Entry>& entries) {
  const std::string prefix = folder.ends_with('/') ? folder : folder + '/';
  return platform::list_folder(folder, [&](std::string_view name, bool is_folder) {
    if (is_folder ? descent == Descent::everywhere || !is_version_control(name)
                  : has_png_extension(name)) {
      entries.push_back({std::string(prefix).append(name), is_folder});
    }
  });
}

}  // namespace

bool has_png_extension(std::string_view name) {
  std::string extension(name.substr(std::min(name.rfind('.'), name.size())));
  std::ranges::transform(extension, extension.begin(), to_lower);
  return extension == ".png" || extension == ".apng";
}

void search_folder(const std::string& folder, const InputSink& found, Descent descent) {
  std::vector<Entry> pending{{folder, true}};  // The next one last.
  while (!pending.empty()) {
    Entry entry = std::move(pending.back());
    pending.pop_back();
    const auto older = std::ssize(pending);
    if (!entry.is_folder) {
      found({std::move(entry.path)});
    } else if (const std::error_code error = append_entries(entry.path, descent, pending)) {
      found({.path = std::move(entry.path), .listing_error = error});
    }
    std::ranges::sort(pending.begin() + older, pending.end(), std::greater{}, &Entry::path);
  }
}

bool links_into_version_control(const std::string& path) {
  return count_version_control_in(platform::resolved(path)) >
         count_version_control_in(platform::working_folder() + path);
}

std::vector<std::string> parse_file_list(std::string_view file) {
  // Names of one letter, as in "a\0b\0", would pass for UTF-16, where NUL follows each dot.
  using namespace std::string_view_literals;
  const bool short_names = file.size() >= 4 && file[1] == 0 && file.ends_with('\0') &&
                           file.find(".\0"sv) == std::string_view::npos &&
                           file.find("\n\0"sv) == std::string_view::npos;
  const std::string text = short_names ? std::string(file) : decode_text_file(file).or_throw();
  const bool in_lines = text.find('\0') == std::string::npos;
  std::vector<std::string> paths;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(
        in_lines ? text.find_first_of("\r\n", start) : text.find('\0', start), text.size());
    std::string path = text.substr(start, end - start);
    start = end + 1;
    path.resize(in_lines ? path.find_last_not_of(" \t") + 1 : path.size());
    if (!path.empty()) {
      // In a list, "-" is a file's name.
      paths.push_back(path == "-" ? "./-" : std::move(path));
    }
  }
  return paths;
}

std::vector<std::string> gather_paths(std::vector<std::string> paths,
                                      const std::vector<std::string>& file_lists,
                                      bool allow_empty) {
  if (std::ranges::count(paths, "-") + std::ranges::count(file_lists, "-") > 1) {
    throw std::invalid_argument("standard input (-) can be read only once");
  }
  for (const std::string& list : file_lists) {
    try {
      std::ranges::move(parse_file_list(platform::read_file_or_pipe(list)),
                        std::back_inserter(paths));
    } catch (const std::invalid_argument& error) {
      throw platform::FileError(list, error.what());
    }
  }
  if (paths.empty() && file_lists.empty() && !allow_empty) {
    throw std::invalid_argument("no file given; name files or folders, or - for standard input");
  }
  std::vector<std::string> meant;
  for (std::string& path : paths) {
    std::ranges::move(platform::paths_meant_by(std::move(path)), std::back_inserter(meant));
  }
  return meant;
}

void require_some_file(std::uint64_t count, bool allow_empty) {
  if (count == 0 && !allow_empty) {
    throw std::invalid_argument(
        "no .png or .apng file found; pass --allow-empty if that is expected");
  }
}

}  // namespace pngvet::cli
