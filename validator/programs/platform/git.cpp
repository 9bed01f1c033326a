#include "platform/git.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>

#include "platform/descriptor.hpp"

namespace pngvet::platform {

// No name from outside goes into the command, so the shell has nothing to misread.
std::string files_of_git(unsigned levels) {
  std::string command = "git -C .";
  for (; levels > 0; --levels) {
    command += "/..";
  }
  // A repository's own settings could otherwise name a program for Git to run.
  command += " -c core.fsmonitor=false ls-files -z --cached --others --exclude-standard";
#ifdef _WIN32
  // Without this, Windows would prefer a "git" in the working folder.
  ::_putenv("NoDefaultCurrentDirectoryInExePath=1");
  std::FILE* const pipe = ::_popen(command.c_str(), "rb");
  const auto close = ::_pclose;
#else
  std::FILE* const pipe = ::popen(command.c_str(), "r");  // NOLINT(*-command-processor)
  const auto close = ::pclose;
#endif
  std::string list;
  std::array<char, 4096> buffer{};
  for (std::size_t count = 0;
       pipe != nullptr && (count = std::fread(buffer.data(), 1, buffer.size(), pipe)) > 0;) {
    list.append(buffer.data(), count);
  }
  if (pipe == nullptr || close(pipe) != 0) {
    throw FileError("git", "it could not list the project's files; install it, or name a folder");
  }
  return list;
}

}  // namespace pngvet::platform
