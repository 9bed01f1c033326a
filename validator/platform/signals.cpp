#include "platform/signals.hpp"

#include <csignal>

namespace pngvet::platform {

void survive_file_size_limit() {
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

}  // namespace pngvet::platform
