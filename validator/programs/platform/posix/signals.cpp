#include "platform/signals.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>

namespace pngvet::platform {
namespace {

std::atomic<bool> interrupted = false;

}  // namespace

void catch_interruptions() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    ::sigaction(signal, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) {
      static_cast<void>(std::signal(signal, [](int) { interrupted = true; }));
    }
  }
}

bool was_interrupted() {
  return interrupted;
}

bool is_fatal_signal(int number) {
  constexpr int kLastStandardSignal = 31;
  constexpr std::array kHarmless{SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP,
                                 SIGTTIN, SIGTTOU, SIGURG,  SIGWINCH};
  return number >= 1 && number <= kLastStandardSignal && std::ranges::count(kHarmless, number) == 0;
}

}  // namespace pngvet::platform
