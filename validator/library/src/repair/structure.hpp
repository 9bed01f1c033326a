#pragma once

// The faults that leave every CRC intact, because the encoder made them.

#include <optional>

#include "edit/change_log.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// Drops the palette entries that no pixel of this depth can name, with their alpha and frequency.
void trim_palette(ChunkList& list, ChangeLog& log);

void cap_plays(ChunkList& list, ChangeLog& log);

/// Makes the zlib header of every frame declare the largest window.
void widen_windows(ChunkList& list);

/// What acTL and the sequence numbers claim, beside what the file holds.
struct AnimationCount {
  std::optional<std::uint32_t> declared;
  std::uint64_t frames = 0;
  bool is_in_sequence = true;
  bool has_gap = false;      ///< Some number is beyond the count of numbered chunks.
  bool is_shuffled = false;  ///< Every number is there, in another order.
};

AnimationCount count_animation(const ChunkList& list);

/// Makes acTL and the sequence numbers agree with the chunks as they stand.
void renumber_animation(ChunkList& list);

/// Puts the numbered chunks in the order of their numbers, and leaves the others where they are.
void sort_by_sequence(ChunkList& list);

}  // namespace pngvet
