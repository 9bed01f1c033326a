#include "platform/processors.hpp"

#include <algorithm>

#ifdef PNGVET_LINUX
#include <pthread.h>
#include <sched.h>
#endif

namespace pngvet::platform {

unsigned available_cores() {
#ifdef PNGVET_LINUX
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void stop_sharing_descriptors() {
#ifdef PNGVET_QUICK_OPENING
  // A sandbox may refuse, without harm.
  ::unshare(CLONE_FILES);
#endif
}

#ifdef PNGVET_LINUX
void spread_out(std::thread& thread, std::size_t number) {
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
#else
void spread_out(std::thread& /*thread*/, std::size_t /*number*/) {}
#endif

}  // namespace pngvet::platform
