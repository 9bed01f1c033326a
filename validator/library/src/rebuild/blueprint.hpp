#pragma once

#include "rebuild/canonical_colors.hpp"
#include "rebuild/conversion.hpp"

namespace pngvet {

/// What a rebuilding is asked for.
struct Rebuilding {
  CleanOptions options;  ///< Its edition has animation.
  const Demands& demands;
  /// If cleared, all sound metadata stays.
  bool strips = true;
  bool promotes_first_frame = true;
  bool keeps_palette = !strips;
  std::optional<Conversion> conversion{};
};

/// All that a rebuilt file takes from its input, but for the frames.
struct Blueprint {
  Original original;
  Header header;                          ///< Of the output.
  std::optional<CanonicalColors> colors;  ///< Set by the first frame.
  bool is_animated = false;
  std::uint32_t frames = 0;
  std::uint32_t plays = 0;
  std::list<Insertion> chunks;       ///< The ancillary chunks that are carried over.
  std::list<Insertion> late_chunks;  ///< Those that stay behind the frames.
};

/// Rebuilding may always take this much, whatever the limit on memory is.
inline constexpr std::uint64_t kLeastRebuildingMemory = 16U << 20;

// Rebuilding keeps only what browsers show the image by, in one spelling and one order, and the
// chunks that the options name. It reads a file twice, and plans in the same way both times.

/// The first reading finds what must be written before the frames. It ends at the first frame,
/// unless `reads_all` is set or later bytes can matter. Empty if the result is a refusal.
std::optional<Blueprint> draw_blueprint(Source& source, const Rebuilding& task, bool reads_all,
                                        Cleaned& result);

/// The second reading passes the frames to `sink`, and gives the result its report and changes.
/// Returns false if the result is a refusal.
bool read_frames(Source& source, const Rebuilding& task, const Blueprint& blueprint,
                 FrameSink& sink, Cleaned& result);

}  // namespace pngvet
