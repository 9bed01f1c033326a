#pragma once

#include "plan/draft.hpp"

namespace pngvet {

/// Parses the file once, and enters in the draft all that a single chunk or finding decides.
///
/// Each finding's remedy comes from the rule registry: its chunk is dropped, noted as misplaced, or
/// trimmed. A finding about an honoured copy waits for the planner. The memory is one bit for each
/// chunk, however large the file.
///
/// Returns false, with the result refused, if the image is damaged or a limit was met. `frames` may
/// be null, and is otherwise offered the frames.
bool survey(Draft& draft, const Limits& limits, Observer* frames = nullptr);

}  // namespace pngvet
