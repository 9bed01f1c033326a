#pragma once

// Many rows in one call. A thousand narrow rows can compress to two bytes, so any cost for each row
// would let a small file take seconds.

#include <array>
#include <cstddef>
#include <span>

#include "bytes/bytes.hpp"
#include "reporting/observer.hpp"

namespace pngvet {

/// Counts whole rows of `size` bytes, each with its filter byte, by filter type. Stops before one
/// of an unknown type, unless `skips_unknown`. Returns how many bytes it has passed.
std::size_t count_filters(Bytes rows, std::size_t size, bool skips_unknown, FilterCounts& counts);

/// Wider rows pay little for being handled one by one.
inline constexpr std::size_t kNarrowRow = 48;

/// For each value of a byte, whether it holds a faulty index.
struct Suspects {
  const std::array<bool, 256>& in_whole_byte;
  const std::array<bool, 256>& in_last_byte;  ///< Its padding bits do not count.
};

/// Unfilters whole, narrow rows of indices, and stops before one with a suspect or an unknown
/// filter type. `above` is the row before them, and becomes the last one passed. Returns how many
/// bytes it has passed.
std::size_t pass_sound_rows(Bytes rows, std::span<std::uint8_t> above, const Suspects& suspects);

}  // namespace pngvet
