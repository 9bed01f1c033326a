#pragma once

#include "plan/plan.hpp"
#include "rebuild/canonical_colors.hpp"

namespace pngvet {

/// All that a rebuilt file takes from its input, but for the frames.
struct Blueprint {
  Header header;
  std::optional<CanonicalColors> colors;  ///< Set by the first frame.
  bool is_animated = false;
  std::uint32_t frames = 0;
  std::uint32_t plays = 0;
  std::list<Insertion> chunks;  ///< The ancillary chunks that are carried over.
};

/// Rebuilding keeps only what browsers show the image by, in one spelling and one order, and the
/// chunks that the options name. Empty if the result is a refusal.
std::optional<Blueprint> plan_rebuilding(Source& source, const CleanOptions& options,
                                         Cleaned& result);

}  // namespace pngvet
