#pragma once

// Gives up, for good, what reading images does not need: starting programs, sockets, signals to
// other processes, executable memory, and writing. Landlock says where the process may write, and
// seccomp which calls it may make. Where the kernel lacks either, the process goes on without it.
//
// Call these before any thread starts. Descriptors that are open already stay usable.

#include <string>
#include <vector>

namespace pngvet::platform {

/// Leaves the process able to write only in these folders and devices. With none, it only prints.
void confine(const std::vector<std::string>& writable = {});

/// Leaves the process able to write `output`, which may be a name such as "-".
void confine_for_output(const std::string& output);

}  // namespace pngvet::platform
