#pragma once

#include <cstdint>
#include <optional>

#include "pngvet/policy.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// Holds what a file declares against a policy's restrictions, and against its limits on size.
/// It goes by chunk types alone, so it works the same under every edition.
class RestrictionCheck {
 public:
  /// `policy` must outlive the check.
  RestrictionCheck(const Policy& policy, Reporter& reporter)
      : policy_(policy), reporter_(reporter) {}

  void reset() { frames_ = {}; }

  void check_type(const Location& where);
  /// `pixel_size` is in bytes, once decoded to RGBA.
  void check_canvas(const Location& where, std::uint32_t width, std::uint32_t height,
                    unsigned pixel_size);
  /// Gets every chunk when it has ended, whatever its condition.
  void count_frames(const Location& where);
  /// For a file that was read to its end.
  void note_expansion(std::uint64_t file_size);

 private:
  struct FramesSoFar {
    std::uint64_t count = 0;
    std::optional<Location> declaration;  ///< The first acTL.
    bool saw_idat = false;
    bool is_animation = false;
    Location header;
    std::uint64_t canvas_bytes = 0;
    std::uint64_t decoded_bytes = 0;  ///< Each frame is decoded to a whole canvas.
  };

  void add_canvas();

  const Policy& policy_;
  Reporter& reporter_;
  FramesSoFar frames_;
};

}  // namespace pngvet
