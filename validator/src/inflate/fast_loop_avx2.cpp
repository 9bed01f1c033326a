#include "bytes/processor.hpp"

#ifdef PNGVET_HAS_AVX2_CODE

#include <array>

#include <immintrin.h>

#include "inflate/fast_loop_body.hpp"

namespace pngvet {
namespace {

constexpr unsigned kLane = 16;

/// For a distance of up to one lane: which source byte each byte of a block repeats.
struct alignas(kCopyBlock) Period {
  std::array<std::uint8_t, kCopyBlock> source_of;
};

constexpr auto kPeriods = [] {
  std::array<Period, kLane + 1> periods{};
  for (unsigned distance = 1; distance <= kLane; ++distance) {
    for (unsigned i = 0; i < kCopyBlock; ++i) {
      periods[distance].source_of[i] = static_cast<std::uint8_t>(i % distance);
    }
  }
  return periods;
}();

/// The most whole periods that fit in a block.
constexpr auto kPeriodSteps = [] {
  std::array<std::uint8_t, kLane + 1> steps{};
  for (unsigned distance = 1; distance <= kLane; ++distance) {
    steps[distance] = static_cast<std::uint8_t>(kCopyBlock - kCopyBlock % distance);
  }
  return steps;
}();

/// Reads and writes up to 31 bytes past the match's end, which kOutputMargin allows for.
struct Avx2Copy {
  static_assert(sizeof(__m256i) == kCopyBlock);

  PNGVET_AVX2 static void copy(std::uint8_t* out, unsigned distance, unsigned length) {
    const std::uint8_t* source = out - distance;
    const std::uint8_t* const end = out + length;
    if (distance >= kCopyBlock) {
      do {
        store(out, load(source));
        source += kCopyBlock;
        out += kCopyBlock;
      } while (out < end);
    } else if (distance <= kLane) {
      const __m256i lanes = _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(source)));
      const __m256i block = _mm256_shuffle_epi8(lanes, load(kPeriods[distance].source_of.data()));
      const unsigned step = kPeriodSteps[distance];
      do {
        store(out, block);
        out += step;
      } while (out < end);
    } else {
      // The block holds one whole period, and each store overwrites the rest of the one before.
      const __m256i block = load(source);
      do {
        store(out, block);
        out += distance;
      } while (out < end);
    }
  }

  PNGVET_AVX2 static __m256i load(const std::uint8_t* from) { return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from)); }
  PNGVET_AVX2 static void store(std::uint8_t* to, __m256i block) { _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), block); }
};

}  // namespace

PNGVET_AVX2 [[gnu::flatten]] void run_avx2_fast_loop(InflateCursor& cursor) {
  FastLoopBody<Avx2Copy>(cursor).run(cursor);
}

}  // namespace pngvet

#endif
