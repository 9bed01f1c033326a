#include "platform/windows/win32.hpp"

#include <algorithm>
#include <cerrno>

#include "platform/system.hpp"

namespace pngvet::platform {
namespace {

constexpr std::wstring_view kLongPrefix = LR"(\\?\)";
constexpr std::wstring_view kLongSharePrefix = LR"(\\?\UNC\)";
constexpr std::wstring_view kDevicePrefix = LR"(\\.\)";

}  // namespace

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(static_cast<std::size_t>(
      ::MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size)));
  return wide;
}

std::string to_utf8(std::wstring_view text) {
  std::string narrow(3 * text.size(), '\0');
  const int size = static_cast<int>(text.size());
  narrow.resize(static_cast<std::size_t>(::WideCharToMultiByte(
      CP_UTF8, 0, text.data(), size, narrow.data(), 3 * size, nullptr, nullptr)));
  return narrow;
}

std::string with_forward_slashes(std::string path) {
  std::ranges::replace(path, '\\', '/');
  return path;
}

std::wstring long_path(const std::string& path) {
  std::wstring given = to_utf16(path);
  std::ranges::replace(given, L'/', L'\\');
  if (given.starts_with(kLongPrefix)) {
    return given;
  }
  std::wstring whole(::GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), L'\0');
  const DWORD size =
      ::GetFullPathNameW(given.c_str(), static_cast<DWORD>(whole.size()), whole.data(), nullptr);
  if (size == 0 || size >= whole.size()) {
    return given;
  }
  whole.resize(size);
  if (whole.starts_with(kDevicePrefix) || whole.starts_with(kLongPrefix)) {
    return whole;
  }
  return whole.starts_with(LR"(\\)") ? whole.replace(0, 2, kLongSharePrefix)
                                     : whole.insert(0, kLongPrefix);
}

std::string plain_path(std::wstring_view path) {
  if (path.starts_with(kLongSharePrefix)) {
    return "//" + with_forward_slashes(to_utf8(path.substr(kLongSharePrefix.size())));
  }
  path.remove_prefix(path.starts_with(kLongPrefix) ? kLongPrefix.size() : 0);
  return with_forward_slashes(to_utf8(path));
}

void set_errno() {
  switch (::GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_BAD_NETPATH:
    case ERROR_INVALID_DRIVE:
    case ERROR_INVALID_NAME:
      errno = ENOENT;
      break;
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
      errno = EACCES;
      break;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
      errno = EBUSY;
      break;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
      errno = EEXIST;
      break;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
      errno = ENOSPC;
      break;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
      errno = EPIPE;
      break;
    case ERROR_FILENAME_EXCED_RANGE:
      errno = ENAMETOOLONG;
      break;
    default:
      errno = EIO;
  }
}

}  // namespace pngvet::platform
