#pragma once

#include <string>

namespace pngvet::platform {

/// The files that Git tracks or would track, each followed by a NUL. They are those below the
/// folder that lies `levels` above the working one, and relative to it. Call this before
/// confinement. Throws FileError.
std::string files_of_git(unsigned levels);

}  // namespace pngvet::platform
