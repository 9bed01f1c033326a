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
  void check_canvas(const Location& where, std::uint32_t width, std::uint32_t height);
  /// Gets every chunk when it has ended, whatever its condition.
  void count_frames(const Location& where);

 private:
  struct FramesSoFar {
    std::uint64_t count = 0;
    std::optional<Location> declaration;  ///< The first acTL.
    bool saw_idat = false;
    bool is_animation = false;
  };

  const Policy& policy_;
  Reporter& reporter_;
  FramesSoFar frames_;
};

}  // namespace pngvet
