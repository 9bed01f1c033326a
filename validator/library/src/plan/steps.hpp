#pragma once

// The steps that planners take after the survey, in the order in which they take them. No step
// knows which edit it serves: a planner chooses the steps, and the copies that they apply to.

#include "plan/draft.hpp"
#include "plan/iccp_edit.hpp"

namespace pngvet {

/// Drops the honoured copies that fail the demands. A profile or Exif data gets a fault instead, if
/// less of it would do.
void meet_demands(Draft& draft);

/// Gives the profile sound data, or else drops it. Returns false if the profile takes more than
/// `most_bytes`.
bool rewrite_profile(Draft& draft, Honoured& profile, ProfileChange change, bool is_for_grey,
                     std::uint64_t most_bytes);

/// Keeps of Exif data that is faulty or not selected only the orientation that browsers use. Data
/// that is to be moved before IDAT loses its orientation, which would otherwise start to count.
void review_exif(Draft& draft, Honoured& exif);

/// New data can spell a script where the old did not.
void drop_if_content(Honoured& copy);

/// A mastering display's data means nothing without cICP.
void drop_orphaned_mastering_data(Draft& draft);

enum class Fate : std::uint8_t { dropped, unchanged, rewritten, moved };

/// Lists what has been decided about the copy, and drops it if that is its fate.
Fate settle(Draft& draft, const Honoured& copy);

/// Writes the copy before the chunk with this number, and not in its old place.
void insert(Draft& draft, const Honoured& copy, std::uint64_t before);

/// Moves the misplaced chunks that browsers do not show the image by.
void move_misplaced_chunks(Draft& draft);

/// Drops the chunks that depend on others which have changed.
void drop_outdated_chunks(Draft& draft);

/// Accepts the result, and uses the draft up.
Plan conclude(Draft& draft);

}  // namespace pngvet
