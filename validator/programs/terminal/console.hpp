#pragma once

#include <chrono>
#include <cstddef>

#include "strings/escape.hpp"

namespace pngvet::terminal {

/// Coloured only if standard output is a terminal and NO_COLOR is not set.
std::string styled(Style style, std::string_view text);

/// A line on standard error, if that is a terminal and the work has lasted a while.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { hide(); }

  void update(std::size_t done, std::size_t total);
  /// For work that has no known end.
  void show(std::string_view line);
  /// Makes room for other output. The next update shows the line again.
  void hide();

 private:
  [[nodiscard]] bool is_due() const;

  bool enabled_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace pngvet::terminal
