#include "platform/arguments.hpp"

#include <algorithm>
#include <csignal>

namespace pngvet::platform {

std::vector<std::string> start_program(int argc, char** argv) {
  // A write beyond the limit on file size now fails, so that its temporary file gets removed.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  return {argv + std::min(argc, 1), argv + argc};
}

std::vector<std::string> paths_meant_by(std::string path) {
  return {std::move(path)};
}

}  // namespace pngvet::platform
