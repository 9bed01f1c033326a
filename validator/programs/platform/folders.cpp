#include "platform/folders.hpp"

#include "platform/descriptor.hpp"

namespace pngvet::platform {

void create_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) {
    throw FileError(path.string(), "cannot create the folder: " + error.message());
  }
}

}  // namespace pngvet::platform
