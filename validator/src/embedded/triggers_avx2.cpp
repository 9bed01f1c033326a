#include "embedded/triggers.hpp"

#ifdef PNGVET_HAS_AVX2_CODE

#include <bit>

#include <immintrin.h>

namespace pngvet {
namespace {

PNGVET_AVX2 inline __m256i in_both_lanes(const std::array<std::uint8_t, 16>& table) {
  return _mm256_broadcastsi128_si256(
      _mm_loadu_si128(reinterpret_cast<const __m128i*>(table.data())));
}

PNGVET_AVX2 inline __m256i groups_of(const std::uint8_t* bytes, const NibbleGroups& groups) {
  const __m256i values = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(bytes));
  const __m256i half = _mm256_set1_epi8(15);
  const __m256i low = _mm256_and_si256(values, half);
  const __m256i high = _mm256_and_si256(_mm256_srli_epi16(values, 4), half);
  return _mm256_and_si256(_mm256_shuffle_epi8(in_both_lanes(groups.low), low),
                          _mm256_shuffle_epi8(in_both_lanes(groups.high), high));
}

}  // namespace

PNGVET_AVX2 std::size_t find_trigger_avx2(Bytes bytes, std::size_t from, std::size_t end) {
  // The last position of a vector needs the two bytes after it.
  constexpr std::size_t kReach = sizeof(__m256i) + kTriggerSize - 1;
  for (; from < end && from + kReach <= bytes.size(); from += sizeof(__m256i)) {
    const std::uint8_t* at = bytes.data() + from;
    const __m256i groups = _mm256_and_si256(
        _mm256_and_si256(groups_of(at, kTriggerGroups[0]), groups_of(at + 1, kTriggerGroups[1])),
        groups_of(at + 2, kTriggerGroups[2]));
    const auto misses = static_cast<unsigned>(
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(groups, _mm256_setzero_si256())));
    if (misses != ~0U) {
      return std::min(from + static_cast<unsigned>(std::countr_one(misses)), end);
    }
  }
  return find_trigger(bytes, from, end);
}

}  // namespace pngvet

#endif
