#pragma once

#include <array>

#include "image/colors.hpp"
#include "image/frame.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// Holds palette indices against PLTE and hIST. Each kind of fault is reported once for a file.
class IndexCheck {
 public:
  void start(const Header& header, const Colors& colors);

  /// Whether any pixel could still give a finding. If not, rows need no unfiltering.
  [[nodiscard]] bool needed() const { return checks_range_ || checks_histogram_; }

  void check(const Row& row, const Frame& frame, Reporter& reporter, const Location& where);

  /// Like `pass_sound_rows`, for rows of this many pixels.
  std::size_t pass_sound(Bytes rows, std::span<std::uint8_t> above, std::uint32_t pixels) const;

 private:
  [[nodiscard]] bool is_fault(unsigned index) const;
  [[nodiscard]] std::size_t first_suspect(Bytes bytes) const;
  void mark_suspects();

  const Colors* colors_ = nullptr;
  unsigned bit_depth_ = 8;
  bool checks_range_ = false;
  bool checks_histogram_ = false;
  std::array<bool, 256> suspect_{};  // Whether a byte of a row holds a faulty index.
};

}  // namespace pngvet
