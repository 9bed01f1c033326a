#pragma once

#include <cstdint>

#include "pngvet/policy.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// Holds what a file declares against a policy's restrictions, and against its limits on size.
class RestrictionCheck {
 public:
  /// `policy` must outlive the check.
  RestrictionCheck(const Policy& policy, Reporter& reporter)
      : policy_(policy), reporter_(reporter) {}

  void check_type(const Location& where);
  void check_canvas(const Location& where, std::uint32_t width, std::uint32_t height);
  void check_animation(const Location& where);
  /// `count` includes the frame at `where`.
  void check_frames(const Location& where, std::uint64_t count);

 private:
  const Policy& policy_;
  Reporter& reporter_;
};

}  // namespace pngvet
