#include "platform/streams.hpp"

#include <cstdio>
#include <cstdlib>
#include <string>

#include "platform/system.hpp"

namespace pngvet::platform {

void print(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
    throw FileError("standard output", with_errno("cannot write"));
  }
}

void flush() {
  if (std::fflush(stdout) != 0) {
    throw FileError("standard output", with_errno("cannot write"));
  }
}

void print_error(std::string_view line) {
  write_error(std::string(line) + '\n');
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets any.
  return value == nullptr ? "" : value;
}

bool is_capable_terminal(Stream stream) {
  return is_terminal(stream == Stream::output ? kStandardOutput : kStandardError) &&
         environment("TERM") != "dumb";
}

// There is nowhere left to report a failure of standard error.
void write_error(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

}  // namespace pngvet::platform
