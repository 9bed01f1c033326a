#pragma once

#include "image/image_stream.hpp"
#include "pngvet/policy.hpp"

namespace pngvet {

/// What the parser has seen of a file beyond its findings.
struct Circumstances {
  Remains remains;
  std::uint64_t size = 0;
  bool ends_in_iend = false;
  bool has_other_file = false;  ///< After IEND.
  bool can_be_edited = true;
};

/// Settles which command cures each fault of the image, and whether it is sure to. A command is
/// never named where the file shows that it cannot work.
void settle_cures(Report& report, const Circumstances& file, const Limits& limits);

}  // namespace pngvet
