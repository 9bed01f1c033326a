#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <system_error>

namespace pngvet::platform {

/// Follows links.
bool is_folder(const std::string& path);

/// Gets an entry's name, and whether it is a folder. A link to a folder is not one.
using EntrySink = std::function<void(std::string_view name, bool is_folder)>;

/// Passes on every entry but "." and "..", in no particular order.
std::error_code list_folder(const std::string& folder, const EntrySink& found);

/// With a slash at its end. Empty if it cannot be found.
std::string working_folder();

/// Makes the folders above it too. Throws FileError.
void create_folder(const std::filesystem::path& path);

/// A new private folder, removed with all that is in it. It is for pngvet-suite, and so not on
/// Windows.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] std::string path(const std::string& name = "") const {
    return (path_ / name).string();
  }

 private:
  std::filesystem::path path_;
};

}  // namespace pngvet::platform
