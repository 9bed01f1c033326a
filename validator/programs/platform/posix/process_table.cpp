#include "platform/posix/process_table.hpp"

#include <charconv>
#include <fstream>
#include <set>
#include <sstream>
#include <tuple>

#include <fmt/format.h>
#include <unistd.h>

#include "platform/folders.hpp"

namespace pngvet::platform {

#ifdef PNGVET_LINUX
namespace {

std::set<pid_t> process_ids() {
  std::set<pid_t> ids;
  std::ignore = list_folder("/proc", [&](std::string_view name, bool /*is_folder*/) {
    if (pid_t id = 0;
        std::from_chars(name.data(), name.data() + name.size(), id).ec == std::errc{}) {
      ids.insert(id);
    }
  });
  return ids;
}

/// Empty if the process has gone.
std::string read_about(pid_t id, std::string_view file) {
  std::ostringstream text;
  text << std::ifstream(fmt::format("/proc/{}/{}", id, file)).rdbuf();
  return text.str();
}

std::uint64_t resident_bytes(pid_t id) {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::istringstream(read_about(id, "statm")) >> mapped >> resident;
  return resident * static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE));
}

std::uint64_t proportional_bytes(pid_t id) {
  constexpr std::string_view kLabel = "\nPss:";
  const std::string rollup = read_about(id, "smaps_rollup");
  const std::size_t label = rollup.find(kLabel);
  return label == std::string::npos ? resident_bytes(id)
                                    : std::stoull(rollup.substr(label + kLabel.size())) * 1024;
}

}  // namespace

std::vector<ProcessEntry> newer_processes() {
  static const std::set<pid_t> older = process_ids();
  std::vector<ProcessEntry> entries;
  for (const pid_t id : process_ids()) {
    // The second field is the program's name in brackets, and can hold any character.
    const std::string status = older.contains(id) ? "" : read_about(id, "stat");
    if (const std::size_t name_end = status.rfind(')'); name_end != std::string::npos) {
      char state = 0;
      entries.push_back({id});
      std::istringstream(status.substr(name_end + 1)) >> state >> entries.back().parent;
    }
  }
  return entries;
}

bool tree_exceeds_memory(pid_t root, std::uint64_t bytes) {
  const std::vector<ProcessEntry> entries = newer_processes();
  std::vector<pid_t> tree{root};
  std::uint64_t resident = 0;
  for (std::size_t next = 0; next < tree.size() && next <= entries.size(); ++next) {
    resident += resident_bytes(tree[next]);
    for (const ProcessEntry& entry : entries) {
      if (entry.parent == tree[next]) {
        tree.push_back(entry.id);
      }
    }
  }
  // The exact figure needs a walk through each page table, so it is asked for only in doubt.
  if (resident <= bytes) {
    return false;
  }
  std::uint64_t shares = 0;
  for (const pid_t id : tree) {
    shares += proportional_bytes(id);
  }
  return shares > bytes;
}
#else
std::vector<ProcessEntry> newer_processes() {
  return {};
}

bool tree_exceeds_memory(pid_t /*root*/, std::uint64_t /*bytes*/) {
  return false;
}
#endif

}  // namespace pngvet::platform
