#include "platform/folders.hpp"

#include <cerrno>
#include <cstdlib>
#include <memory>

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "platform/descriptor.hpp"

namespace pngvet::platform {
namespace {

bool shows_folder(int parent, const char* path, int flags) {
  struct stat status {};
  return ::fstatat(parent, path, &status, flags) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace

bool is_folder(const std::string& path) {
  return shows_folder(AT_FDCWD, path.c_str(), 0);
}

// This avoids std::filesystem, whose parsing of every path shows in the time for a folder of icons.
std::error_code list_folder(const std::string& folder, const EntrySink& found) {
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(::opendir(folder.c_str()), ::closedir);
  while (listing) {
    errno = 0;
    const dirent* entry = ::readdir(listing.get());  // NOLINT(concurrency-mt-unsafe): not shared.
    if (entry == nullptr) {
      break;
    }
    if (const std::string_view name = entry->d_name; name != "." && name != "..") {
      found(name, entry->d_type == DT_UNKNOWN
                      ? shows_folder(::dirfd(listing.get()), entry->d_name, AT_SYMLINK_NOFOLLOW)
                      : entry->d_type == DT_DIR);
    }
  }
  return {errno, std::generic_category()};
}

std::string working_folder() {
  std::error_code ignored;
  return (std::filesystem::current_path(ignored) / "").string();
}

ScratchFolder::ScratchFolder() {
  std::string name = (std::filesystem::temp_directory_path() / "pngvet-XXXXXX").string();
  if (::mkdtemp(name.data()) == nullptr) {
    throw FileError(name, with_errno("cannot create"));
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace pngvet::platform
