#include "platform/folders.hpp"

#include <cerrno>
#include <memory>

#include "platform/system.hpp"
#include "platform/windows/win32.hpp"

namespace pngvet::platform {

bool is_folder(const std::string& path) {
  return kind_of(path) == PathKind::folder;
}

std::error_code list_folder(const std::string& folder, const EntrySink& found) {
  std::wstring pattern = long_path(folder);
  pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
  WIN32_FIND_DATAW entry{};
  void* const search = ::FindFirstFileW(pattern.c_str(), &entry);
  if (search == INVALID_HANDLE_VALUE) {
    set_errno();
    return {errno, std::generic_category()};
  }
  const std::unique_ptr<void, decltype(&::FindClose)> listing(search, ::FindClose);
  do {
    const bool is_link = (entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                         IsReparseTagNameSurrogate(entry.dwReserved0);
    if (const std::string name = to_utf8(entry.cFileName); name != "." && name != "..") {
      found(name, (entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 && !is_link);
    }
  } while (::FindNextFileW(search, &entry) != 0);
  const bool is_whole = ::GetLastError() == ERROR_NO_MORE_FILES;
  set_errno();
  return {is_whole ? 0 : errno, std::generic_category()};
}

std::string working_folder() {
  const std::string folder = plain_path(long_path("."));
  return folder.ends_with('/') ? folder : folder + '/';
}

}  // namespace pngvet::platform
