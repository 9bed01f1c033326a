#pragma once

#include "plan/survey.hpp"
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

/// Rebuilding may always take this much, whatever the limit on memory is.
inline constexpr std::uint64_t kLeastRebuildingMemory = 16U << 20;

// Rebuilding keeps only what browsers show the image by, in one spelling and one order, and the
// chunks that the options name. It reads a file twice, and plans in the same way both times.

/// The first reading finds what must be written before the frames. It ends at the first frame,
/// unless `reads_all` is set or later bytes can matter. Empty if the result is a refusal.
std::optional<Blueprint> draw_blueprint(Source& source, const CleanOptions& options, bool reads_all,
                                        Cleaned& result);

/// The second reading passes the frames to `encoder`, and gives the result its report and changes.
/// Returns false if the result is a refusal.
bool read_frames(Source& source, const CleanOptions& options, Follower& encoder, Cleaned& result);

}  // namespace pngvet
