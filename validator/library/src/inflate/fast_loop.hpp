#pragma once

#include <cstddef>
#include <cstdint>

#include "cpu/processor.hpp"
#include "inflate/alphabets.hpp"
#include "inflate/bit_reader.hpp"
#include "inflate/huffman_table.hpp"

namespace pngvet {

/// A match whose length has been read. A distance of 0 has not been read yet.
struct Match {
  unsigned length = 0;
  unsigned distance = 0;
};

/// What the fast and the careful loop both work on.
struct InflateCursor {
  BitReader input;
  HuffmanTable literals;
  HuffmanTable distances;
  std::uint8_t* history = nullptr;  ///< The oldest byte that a match may copy.
  std::uint8_t* out = nullptr;
  std::uint8_t* out_limit = nullptr;  ///< kOutputMargin writable bytes lie beyond it.
  unsigned window = kMaxWindow;
  Match match;
};

/// The most index bits of a literal and of a distance table; the loop's bit budget rests on them.
inline constexpr unsigned kMaxLiteralIndexBits = 12;
inline constexpr unsigned kDistanceIndexBits = 10;

/// A round of the fast loop refills at most twice. The first refill moves on by at most 7 bytes,
/// and the second then loads a word.
inline constexpr std::ptrdiff_t kInputMargin = 7 + BitReader::kWordSize;

/// A match is copied in blocks, the last of which may start at the match's last byte.
inline constexpr std::size_t kCopyBlock = 32;
inline constexpr std::size_t kLargestCopyBlock = 64;

/// A round starts below `out_limit`, and stores at most eight literals, or five and then a match.
inline constexpr std::size_t kOutputMargin = 5 + kMaxMatchLength + kLargestCopyBlock;

/// Decodes literals and ordinary matches while both margins hold. It judges nothing: it stops
/// before a special symbol, and leaves a doubtful match in `cursor.match`, for the careful loop.
using FastLoop = void (*)(InflateCursor& cursor);

void run_portable_fast_loop(InflateCursor& cursor);
#ifdef PNGVET_HAS_AVX2_CODE
PNGVET_AVX2 void run_avx2_fast_loop(InflateCursor& cursor);
PNGVET_AVX512 void run_avx512_fast_loop(InflateCursor& cursor);
#endif

/// The variants that this processor can run, with the best one last.
std::span<const FastLoop> usable_fast_loops();

inline FastLoop best_fast_loop() {
  return usable_fast_loops().back();
}

}  // namespace pngvet
