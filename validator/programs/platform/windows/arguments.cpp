#include "platform/arguments.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include <fcntl.h>
#include <io.h>

#include "bytes/ascii.hpp"
#include "platform/folders.hpp"
#include "platform/system.hpp"
#include "platform/windows/win32.hpp"
#include "user_input/glob.hpp"

// This header needs windows.h before it.
#include <shellapi.h>

namespace pngvet::platform {
namespace {

/// Has a console show UTF-8 until the program ends.
void use_utf8_console() {
  static const UINT before = ::GetConsoleOutputCP();
  if (before != 0 && ::SetConsoleOutputCP(CP_UTF8) != 0) {
    static_cast<void>(std::atexit([] { ::SetConsoleOutputCP(before); }));
  }
}

std::string without_case(std::string_view name) {
  std::wstring wide = to_utf16(name);
  ::CharLowerBuffW(wide.data(), static_cast<DWORD>(wide.size()));
  return to_utf8(wide);
}

/// Windows' own matching would also go by short names, and so take "a.pngx" for "*.png".
std::vector<std::string> entries_matching(const std::vector<std::string>& folders,
                                          std::string_view pattern, bool wants_folders) {
  const std::string glob = without_case(pattern);
  std::vector<std::string> matches;
  for (const std::string& folder : folders) {
    const std::error_code error =
        list_folder(folder.empty() ? "." : folder, [&](std::string_view name, bool is_folder) {
          if ((is_folder || !wants_folders) && glob_matches(glob, without_case(name))) {
            matches.push_back(std::string(folder).append(name));
          }
        });
    if (error && error != std::errc::no_such_file_or_directory) {
      throw FileError(folder, "cannot list the folder: " + error.message());
    }
  }
  std::ranges::sort(matches);
  return matches;
}

}  // namespace

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  for (const int stream : {kStandardInput, kStandardOutput, kStandardError}) {
    ::_setmode(stream, _O_BINARY);
  }
  use_utf8_console();
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&::LocalFree)> words(
      ::CommandLineToArgvW(::GetCommandLineW(), &count), ::LocalFree);
  std::vector<std::string> arguments;
  for (int index = 1; index < count; ++index) {
    arguments.push_back(to_utf8(words.get()[index]));
  }
  return arguments;
}

std::vector<std::string> paths_meant_by(std::string path) {
  path = with_forward_slashes(std::move(path));
  const std::size_t wildcard = path.find_first_of("*?", path.starts_with("//?/") ? 4 : 0);
  if (wildcard == std::string::npos) {
    return {path};
  }
  std::vector<std::string> found{path.substr(0, path.find_last_of("/:", wildcard) + 1)};
  for (std::string_view rest = std::string_view(path).substr(found[0].size()); !rest.empty();) {
    const std::string_view part = take_while(rest, [](char c) { return c != '/'; });
    const bool is_dots = part == "." || part == "..";
    found = is_dots ? found : entries_matching(found, part, !rest.empty());
    const std::string_view slashes = take_while(rest, [](char c) { return c == '/'; });
    for (std::string& one : found) {
      one.append(is_dots ? part : "").append(slashes);
    }
  }
  // A pattern that matches nothing stays, and so is reported as a file that is not there.
  return found.empty() ? std::vector{path} : found;
}

}  // namespace pngvet::platform
