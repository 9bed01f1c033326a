#include "bytes/processor.hpp"

#ifdef PNGVET_HAS_AVX2_CODE

#include <algorithm>
#include <array>

#include <immintrin.h>

#include "inflate/fast_loop_body.hpp"

namespace pngvet {
namespace {

constexpr unsigned kLane = 16;

/// How to make the first block of a match at some distance, without a branch on that distance.
struct alignas(2 * kCopyBlock) BlockPlan {
  std::array<std::uint8_t, kCopyBlock> source_of;  ///< For each byte, within its lane.
  std::uint8_t second_lane;                        ///< Where in the source that lane is loaded.
  /// How far the block is right and ends on a whole period, so that it could be stored again.
  std::uint8_t step;
};

/// By distance; the last serves every longer distance too.
constexpr auto kBlockPlans = [] {
  std::array<BlockPlan, kCopyBlock + 1> plans{};
  for (unsigned distance = 1; distance <= kCopyBlock; ++distance) {
    BlockPlan& plan = plans[distance];
    for (unsigned i = 0; i < kCopyBlock; ++i) {
      plan.source_of[i] = static_cast<std::uint8_t>(i % std::min(distance, kLane));
    }
    plan.second_lane = distance <= kLane ? 0 : kLane;
    plan.step = static_cast<std::uint8_t>(kCopyBlock - kCopyBlock % distance);
  }
  return plans;
}();

/// Reads and writes up to 31 bytes past the match's end, which kOutputMargin allows for.
struct Avx2Copy {
  static_assert(sizeof(__m256i) == kCopyBlock);

  PNGVET_AVX2 static void copy(std::uint8_t* out, unsigned distance, unsigned length) {
    const BlockPlan& plan = kBlockPlans[std::min<unsigned>(distance, kCopyBlock)];
    const std::uint8_t* source = out - distance;
    const __m256i lanes =
        _mm256_loadu2_m128i(reinterpret_cast<const __m128i*>(source + plan.second_lane),
                            reinterpret_cast<const __m128i*>(source));
    const __m256i block = _mm256_shuffle_epi8(lanes, load(plan.source_of.data()));
    store(out, block);
    if (length <= plan.step) [[likely]] {
      return;
    }
    if (distance > kCopyBlock) {
      for (unsigned done = kCopyBlock; done < length; done += kCopyBlock) {
        store(out + done, load(source + done));
      }
    } else {
      for (unsigned done = plan.step, step = done; done < length; done += step) {
        store(out + done, block);
      }
    }
  }

  PNGVET_AVX2 static __m256i load(const std::uint8_t* from) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
  }
  PNGVET_AVX2 static void store(std::uint8_t* to, __m256i block) {
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), block);
  }
};

}  // namespace

PNGVET_AVX2 [[gnu::flatten]] void run_avx2_fast_loop(InflateCursor& cursor) {
  FastLoopBody<Avx2Copy>(cursor).run(cursor);
}

}  // namespace pngvet

#endif
