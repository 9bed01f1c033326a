#pragma once

#include <string>
#include <vector>

namespace pngvet::platform {

/// Readies the standard streams, and returns the program's arguments without its name. On Windows
/// they come from the command line itself, as UTF-8.
std::vector<std::string> start_program(int argc, char** argv);

/// The paths that a user means by one. A POSIX shell has done that work already. On Windows this
/// expands * and ?, which no name there can hold, and turns backslashes into slashes.
std::vector<std::string> paths_meant_by(std::string path);

}  // namespace pngvet::platform
