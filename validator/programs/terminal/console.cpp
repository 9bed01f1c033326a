#include "terminal/console.hpp"

#include <array>
#include <utility>

#include <fmt/format.h>

#include "platform/streams.hpp"

namespace pngvet::terminal {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view kClearLine = "\r\x1B[K";

}  // namespace

std::string styled(Style style, std::string_view text) {
  static const bool use_color = platform::is_capable_terminal(platform::Stream::output) &&
                                platform::environment("NO_COLOR").empty();
  constexpr std::array kCodes{"1", "1;31", "1;33", "36", "32"};
  return use_color
             ? fmt::format("\x1B[{}m{}\x1B[0m", kCodes.at(static_cast<std::size_t>(style)), text)
             : std::string(text);
}

Progress::Progress()
    : enabled_(platform::is_capable_terminal(platform::Stream::error)),
      next_(std::chrono::steady_clock::now() + 500ms) {}

bool Progress::is_due() const {
  return enabled_ && std::chrono::steady_clock::now() >= next_;
}

void Progress::update(std::size_t done, std::size_t total) {
  constexpr std::size_t kWidth = 30;
  if (is_due()) {
    const std::size_t filled = kWidth * done / total;
    show(fmt::format("[{}{}] {}/{}", std::string(filled, '#'), std::string(kWidth - filled, '.'),
                     done, total));
  }
}

void Progress::show(std::string_view line) {
  if (is_due()) {
    next_ = std::chrono::steady_clock::now() + 100ms;
    platform::write_error(std::string(kClearLine).append(line));
    shown_ = true;
  }
}

void Progress::hide() {
  if (std::exchange(shown_, false)) {
    platform::write_error(kClearLine);
  }
}

}  // namespace pngvet::terminal
