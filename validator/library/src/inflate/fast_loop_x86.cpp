#include "cpu/processor.hpp"

#ifdef PNGVET_HAS_AVX2_CODE

#include <algorithm>
#include <array>

#include "cpu/x86_vectors.hpp"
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

  PNGVET_AVX2 static std::uint64_t low_bits(std::uint64_t value, std::uint32_t count) {
    return _bzhi_u64(value, count & 63U);
  }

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

constexpr std::size_t kWideBlock = sizeof(__m512i);

/// By distance, for each byte of a block, which byte of the source it repeats.
alignas(kWideBlock) constexpr auto kRepeats = [] {
  std::array<std::array<std::uint8_t, kWideBlock>, kWideBlock + 1> repeats{};
  for (unsigned distance = 1; distance <= kWideBlock; ++distance) {
    for (unsigned at = 0; at < kWideBlock; ++at) {
      repeats[distance][at] = static_cast<std::uint8_t>(at % distance);
    }
  }
  return repeats;
}();

/// Reads and writes up to 63 bytes past the match's end, which kOutputMargin allows for.
struct Avx512Copy : Avx2Copy {
  static_assert(kWideBlock <= kLargestCopyBlock);

  PNGVET_AVX512 static void copy(std::uint8_t* out, unsigned distance, unsigned length) {
    const std::uint8_t* source = out - distance;
    const auto& repeats = kRepeats[std::min<unsigned>(distance, kWideBlock)];
    // Most matches are short, and a wide block would straddle two cache lines.
    if (length <= kCopyBlock) [[likely]] {
      store(out, _mm256_permutexvar_epi8(load(repeats.data()), load(source)));
      return;
    }
    const __m512i block =
        _mm512_permutexvar_epi8(_mm512_load_si512(repeats.data()), _mm512_loadu_si512(source));
    _mm512_storeu_si512(out, block);
    if (distance > kWideBlock) {
      for (unsigned done = kWideBlock; done < length; done += kWideBlock) {
        _mm512_storeu_si512(out + done, _mm512_loadu_si512(source + done));
      }
    } else {
      const unsigned phase = repeats.back() + 1U;
      const unsigned step = kWideBlock - (phase == distance ? 0 : phase);
      for (unsigned done = step; done < length; done += step) {
        _mm512_storeu_si512(out + done, block);
      }
    }
  }
};

}  // namespace

PNGVET_AVX512 [[gnu::flatten]] void run_avx512_fast_loop(InflateCursor& cursor) {
  FastLoopBody<Avx512Copy>(cursor).run(cursor);
}

PNGVET_AVX2 [[gnu::flatten]] void run_avx2_fast_loop(InflateCursor& cursor) {
  FastLoopBody<Avx2Copy>(cursor).run(cursor);
}

}  // namespace pngvet

#endif
