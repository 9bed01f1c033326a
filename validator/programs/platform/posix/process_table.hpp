#pragma once

// What /proc says about the processes that this one has caused. Other systems than Linux show
// none, so there a command ends with its group, and its memory is judged when it has ended.

#include <cstdint>
#include <vector>

#include <sys/types.h>

namespace pngvet::platform {

struct ProcessEntry {
  pid_t id = 0;
  pid_t parent = 0;
};

/// The processes that have started since the first call.
std::vector<ProcessEntry> newer_processes();

/// Whether `root` and its descendants hold more than `bytes` of resident memory. A page that
/// several processes share is divided among them.
bool tree_exceeds_memory(pid_t root, std::uint64_t bytes);

}  // namespace pngvet::platform
