#include "cli/inputs.hpp"

#include <algorithm>
#include <cerrno>
#include <memory>

#include <dirent.h>
#include <sys/stat.h>

#include "bytes/ascii.hpp"
#include "bytes/unicode.hpp"

namespace pngvet::cli {
namespace {

struct Entry {
  std::string path;
  bool is_folder = false;
};

bool shows_folder(const std::string& path, decltype(::stat) query) {
  struct stat status {};
  return query(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

// Not std::filesystem, whose parsing of every path shows in the time for a folder of icons.
/// Appends the folder's subfolders and PNG files. Returns false, with `errno` set, on failure.
bool list_folder(const std::string& folder, std::vector<Entry>& entries) {
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(::opendir(folder.c_str()), ::closedir);
  const std::string prefix = folder.ends_with('/') ? folder : folder + '/';
  while (listing) {
    errno = 0;
    const dirent* entry = ::readdir(listing.get());  // NOLINT(concurrency-mt-unsafe): not shared.
    if (entry == nullptr) {
      return errno == 0;
    }
    const std::string_view name = entry->d_name;
    std::string path = prefix + entry->d_name;
    const bool subfolder =
        entry->d_type == DT_DIR || (entry->d_type == DT_UNKNOWN && shows_folder(path, ::lstat));
    if (subfolder ? name != "." && name != ".." : has_png_extension(name)) {
      entries.push_back({std::move(path), subfolder});
    }
  }
  return false;
}

}  // namespace

bool has_png_extension(std::string_view name) {
  std::string extension(name.substr(std::min(name.rfind('.'), name.size())));
  std::ranges::transform(extension, extension.begin(), to_lower);
  return extension == ".png" || extension == ".apng";
}

bool is_folder(const std::string& path) {
  return shows_folder(path, ::stat);
}

void search_folder(const std::string& folder, const InputSink& found) {
  std::vector<Entry> pending{{folder, true}};  // The next one last.
  while (!pending.empty()) {
    Entry entry = std::move(pending.back());
    pending.pop_back();
    const auto older = std::ssize(pending);
    if (!entry.is_folder) {
      found({std::move(entry.path)});
    } else if (!list_folder(entry.path, pending)) {
      found({.path = std::move(entry.path), .listing_error = errno});
    }
    std::ranges::sort(pending.begin() + older, pending.end(), std::greater{}, &Entry::path);
  }
}

std::vector<std::string> parse_file_list(std::string_view file) {
  // Names of one letter, as in "a\0b\0", would pass for UTF-16, where NUL follows each dot.
  using namespace std::string_view_literals;
  const bool short_names = file.size() >= 4 && file[1] == 0 && file.ends_with('\0') &&
                           file.find(".\0"sv) == std::string_view::npos &&
                           file.find("\n\0"sv) == std::string_view::npos;
  const std::string text = short_names ? std::string(file) : decode_text_file(file);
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

}  // namespace pngvet::cli
