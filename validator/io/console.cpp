#include "io/console.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>
#include <utility>

#include <fmt/format.h>
#include <unistd.h>

#include "io/files.hpp"

namespace pngvet::io {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kClearLine = "\r\x1B[K";

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets any.
  return value == nullptr ? "" : value;
}

bool is_capable_terminal(int descriptor) {
  return ::isatty(descriptor) == 1 && environment("TERM") != "dumb";
}

/// There is nowhere left to report a failure of standard error.
void write_error(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

}  // namespace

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

std::string styled(Style style, std::string_view text) {
  static const bool use_color =
      is_capable_terminal(STDOUT_FILENO) && environment("NO_COLOR").empty();
  constexpr std::array kCodes{"1", "1;31", "1;33", "36", "32"};
  return use_color
             ? fmt::format("\x1B[{}m{}\x1B[0m", kCodes.at(static_cast<std::size_t>(style)), text)
             : std::string(text);
}

Progress::Progress()
    : enabled_(is_capable_terminal(STDERR_FILENO)),
      next_(std::chrono::steady_clock::now() + 500ms) {}

void Progress::update(std::size_t done, std::size_t total) {
  constexpr std::size_t kWidth = 30;
  if (!enabled_ || std::chrono::steady_clock::now() < next_) {
    return;
  }
  next_ = std::chrono::steady_clock::now() + 100ms;
  const std::size_t filled = kWidth * done / total;
  write_error(fmt::format("{}[{}{}] {}/{}", kClearLine, std::string(filled, '#'),
                          std::string(kWidth - filled, '.'), done, total));
  shown_ = true;
}

void Progress::hide() {
  if (std::exchange(shown_, false)) {
    write_error(kClearLine);
  }
}

}  // namespace pngvet::io
