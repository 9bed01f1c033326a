#include "platform/processors.hpp"

#include <algorithm>

#include <pthread.h>
#include <sched.h>

namespace pngvet::platform {

unsigned available_cores() {
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
  return std::max(1U, std::thread::hardware_concurrency());
}

void stop_sharing_descriptors() {
  // A sandbox may refuse, without harm.
  ::unshare(CLONE_FILES);
}

void spread_out(std::jthread& thread, std::size_t number) {
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) != 0) {
    return;
  }
  auto processor = static_cast<std::size_t>(std::max(0, ::sched_getcpu()));
  while (number > 0) {
    processor = (processor + 1) % CPU_SETSIZE;
    number -= CPU_ISSET(processor, &allowed) ? 1U : 0U;
  }
  cpu_set_t chosen;
  CPU_ZERO(&chosen);
  CPU_SET(processor, &chosen);
  // Either call may fail without harm.
  ::pthread_setaffinity_np(thread.native_handle(), sizeof chosen, &chosen);
  ::pthread_setaffinity_np(thread.native_handle(), sizeof allowed, &allowed);
}

}  // namespace pngvet::platform
