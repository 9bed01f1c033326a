#pragma once

#include "plan/draft.hpp"

namespace pngvet {

/// Is told of the chunks, and of the frames, their rows and their streams while the image is sound.
class Follower : public Observer {
 public:
  /// Lets the survey end early, with a draft of the chunks so far and no report.
  [[nodiscard]] virtual bool has_seen_enough() const { return false; }
};

/// Parses the file once, and enters in the draft all that a single chunk or finding decides.
///
/// Each finding's remedy comes from the rule registry: its chunk is dropped, noted as misplaced, or
/// trimmed. A finding about an honoured copy waits for the planner. The memory is one bit for each
/// chunk, however large the file.
///
/// Returns false, with the result refused, if the image is damaged or a limit was met.
bool survey(Draft& draft, const Limits& limits, Follower& follower);

}  // namespace pngvet
