#include <algorithm>
#include <array>
#include <cerrno>

#include <fcntl.h>
#include <io.h>

#include "platform/system.hpp"
#include "platform/windows/win32.hpp"
#include "strings/quote.hpp"

namespace pngvet::platform {
namespace {

constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
constexpr std::size_t kLargestTransfer = std::size_t{1} << 30;

HANDLE handle_of(int descriptor) {
  return reinterpret_cast<HANDLE>(::_get_osfhandle(descriptor));  // NOLINT(*-int-to-ptr)
}

/// On failure the descriptor is not open, and `errno` says why.
Descriptor open_path(const std::string& path, DWORD access, DWORD disposition = OPEN_EXISTING,
                     DWORD flags = FILE_FLAG_BACKUP_SEMANTICS,
                     SECURITY_ATTRIBUTES* security = nullptr) {
  void* const handle = ::CreateFileW(long_path(path).c_str(), access, kShareAll, security,
                                     disposition, flags, nullptr);
  if (handle == INVALID_HANDLE_VALUE) {
    set_errno();
    return Descriptor();
  }
  return Descriptor(::_open_osfhandle(reinterpret_cast<std::intptr_t>(handle), _O_BINARY));
}

Descriptor require_open(Descriptor file, const std::string& path, std::string_view action) {
  if (file.get() < 0) {
    throw FileError(path, with_errno(action));
  }
  return file;
}

/// Empty for what is not on a disk.
std::optional<BY_HANDLE_FILE_INFORMATION> facts_of(int descriptor) {
  BY_HANDLE_FILE_INFORMATION facts{};
  const bool is_known = descriptor >= 0 && ::GetFileType(handle_of(descriptor)) == FILE_TYPE_DISK &&
                        ::GetFileInformationByHandle(handle_of(descriptor), &facts) != 0;
  return is_known ? std::optional(facts) : std::nullopt;
}

bool names_device(const std::string& path) {
  return long_path(path).starts_with(LR"(\\.\)");
}

/// The file's list of who may use it. Empty if there is no such file, or no list.
std::vector<std::uint8_t> access_list_of(const std::string& path) {
  const std::wstring name = long_path(path);
  DWORD size = 0;
  ::GetFileSecurityW(name.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
  std::vector<std::uint8_t> list(size);
  if (size > 0 &&
      ::GetFileSecurityW(name.c_str(), DACL_SECURITY_INFORMATION, list.data(), size, &size) == 0) {
    set_errno();
    throw FileError(path, with_errno("cannot keep its access rights"));
  }
  return list;
}

}  // namespace

void write_all(int descriptor, std::string_view bytes, std::string_view name) {
  while (!bytes.empty()) {
    DWORD count = 0;
    if (::WriteFile(handle_of(descriptor), bytes.data(),
                    static_cast<DWORD>(std::min(bytes.size(), kLargestTransfer)), &count,
                    nullptr) == 0) {
      set_errno();
      throw FileError(name, with_errno("cannot write"));
    }
    bytes.remove_prefix(count);
  }
}

Descriptor::~Descriptor() {
  if (number_ >= 0) {
    ::_close(number_);
  }
}

// NOLINTNEXTLINE(readability-make-member-function-const): it is not so on Linux.
RegularFile FileOpener::open(const std::string& path) {
  Descriptor file = names_device(path)
                        ? Descriptor()
                        : require_open(open_path(path, GENERIC_READ), path, "cannot open");
  const std::optional<BY_HANDLE_FILE_INFORMATION> facts = facts_of(file.get());
  if (!facts || (facts->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0) {
    throw FileError(path, facts ? "not a regular file, but a folder; name a file in it"
                                : "not a regular file, but a device or pipe");
  }
  return {std::move(file), std::uint64_t{facts->nFileSizeHigh} << 32 | facts->nFileSizeLow};
}

std::optional<Descriptor> open_pipe(const std::string& path) {
  if (!long_path(path).starts_with(LR"(\\.\pipe\)")) {
    return std::nullopt;
  }
  return require_open(open_path(path, GENERIC_READ), path, "cannot open");
}

Descriptor nameless_file() {
  std::array<wchar_t, MAX_PATH + 1> folder{};
  std::array<wchar_t, MAX_PATH + 1> name{};
  ::GetTempPathW(static_cast<DWORD>(folder.size()), folder.data());
  ::GetTempFileNameW(folder.data(), L"png", 0, name.data());
  return require_open(open_path(to_utf8(name.data()), GENERIC_READ | GENERIC_WRITE, OPEN_EXISTING,
                                FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE),
                      to_utf8(folder.data()), "cannot make room for standard input");
}

std::size_t read_some(int descriptor, std::span<std::uint8_t> buffer, const std::string& path,
                      std::optional<std::uint64_t> offset) {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset.value_or(0));
  place.OffsetHigh = static_cast<DWORD>(offset.value_or(0) >> 32);
  DWORD count = 0;
  if (::ReadFile(handle_of(descriptor), buffer.data(),
                 static_cast<DWORD>(std::min(buffer.size(), kLargestTransfer)), &count,
                 offset ? &place : nullptr) == 0 &&
      ::GetLastError() != ERROR_BROKEN_PIPE && ::GetLastError() != ERROR_HANDLE_EOF) {
    set_errno();
    throw FileError(path, with_errno("cannot read"));
  }
  return count;
}

PathKind kind_of(const std::string& path) {
  if (names_device(path)) {
    return PathKind::device;
  }
  if (const auto facts = facts_of(open_path(path, FILE_READ_ATTRIBUTES).get())) {
    return (facts->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? PathKind::folder
                                                                     : PathKind::file;
  }
  const DWORD attributes = ::GetFileAttributesW(long_path(path).c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES) {
    return PathKind::absent;
  }
  return (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 ? PathKind::dangling_link
                                                          : PathKind::file;
}

std::uint64_t size_of(const std::string& path) {
  WIN32_FILE_ATTRIBUTE_DATA facts{};
  ::GetFileAttributesExW(long_path(path).c_str(), GetFileExInfoStandard, &facts);
  return std::uint64_t{facts.nFileSizeHigh} << 32 | facts.nFileSizeLow;
}

std::string resolved(const std::string& path) {
  constexpr DWORD kLongestPath = 32768;
  const Descriptor file = open_path(path, FILE_READ_ATTRIBUTES);
  std::wstring name(kLongestPath, L'\0');
  const DWORD size = file.get() < 0 ? 0
                                    : ::GetFinalPathNameByHandleW(handle_of(file.get()),
                                                                  name.data(), kLongestPath, 0);
  return plain_path(size == 0 || size >= kLongestPath ? long_path(path) : name.substr(0, size));
}

bool is_same_file(const std::string& input, const std::string& other) {
  const auto first = input == "-" ? facts_of(kStandardInput)
                                  : facts_of(open_path(input, FILE_READ_ATTRIBUTES).get());
  const auto second = facts_of(open_path(other, FILE_READ_ATTRIBUTES).get());
  return first && second && first->dwVolumeSerialNumber == second->dwVolumeSerialNumber &&
         first->nFileIndexHigh == second->nFileIndexHigh &&
         first->nFileIndexLow == second->nFileIndexLow;
}

Descriptor open_device(const std::string& path) {
  return require_open(open_path(path, GENERIC_WRITE, OPEN_EXISTING, 0), path,
                      "cannot open for writing");
}

Descriptor create_replacement(const std::string& path, const std::string& target) {
  std::vector<std::uint8_t> list = access_list_of(target);
  SECURITY_ATTRIBUTES security{sizeof security, list.empty() ? nullptr : list.data(), FALSE};
  return open_path(path, GENERIC_WRITE, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, &security);
}

bool copy_modification_time(const std::string& from, int descriptor) {
  const auto facts = facts_of(open_path(from, FILE_READ_ATTRIBUTES).get());
  const bool is_set =
      facts && ::SetFileTime(handle_of(descriptor), nullptr, nullptr, &facts->ftLastWriteTime) != 0;
  set_errno();
  return is_set;
}

// ReplaceFile would keep more of the old file, but it works in several steps and can fail between
// them.
std::vector<std::string> replace(Replacement replacement, bool syncs, const std::string& shown) {
  const auto old = facts_of(open_path(replacement.target, FILE_READ_ATTRIBUTES).get());
  const bool is_synced = !syncs || ::FlushFileBuffers(handle_of(replacement.file.get())) != 0;
  if (!is_synced || ::_close(replacement.file.release()) != 0 ||
      ::MoveFileExW(long_path(replacement.path).c_str(), long_path(replacement.target).c_str(),
                    MOVEFILE_REPLACE_EXISTING) == 0) {
    set_errno();
    throw FileError(shown, with_errno("cannot write"));
  }
  if (old && (old->dwFileAttributes & FILE_ATTRIBUTE_HIDDEN) != 0) {
    ::SetFileAttributesW(long_path(replacement.target).c_str(), old->dwFileAttributes);
  }
  if (old && old->nNumberOfLinks > 1) {
    return {fmt::format("the old content stays under {}",
                        counted(old->nNumberOfLinks - 1, "other hard link"))};
  }
  return {};
}

void remove_file(const std::string& path) {
  ::DeleteFileW(long_path(path).c_str());
}

unsigned process_number() {
  return ::GetCurrentProcessId();
}

bool is_terminal(int descriptor) {
  DWORD mode = 0;
  return ::GetConsoleMode(handle_of(descriptor), &mode) != 0 &&
         ::SetConsoleMode(handle_of(descriptor), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

}  // namespace pngvet::platform
