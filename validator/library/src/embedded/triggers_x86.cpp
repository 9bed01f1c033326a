#include "embedded/triggers.hpp"

#ifdef PNGVET_HAS_AVX2_CODE

#include <bit>

#include "cpu/x86_vectors.hpp"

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

/// The permutation goes by six bits. With its table there four times, the top two need no masking.
PNGVET_AVX512 inline __m512i wide_groups_of(__m512i values, const NibbleGroups& groups) {
  const __m512i low =
      _mm512_broadcast_i32x4(_mm_loadu_si128(reinterpret_cast<const __m128i*>(groups.low.data())));
  const __m512i high =
      _mm512_broadcast_i32x4(_mm_loadu_si128(reinterpret_cast<const __m128i*>(groups.high.data())));
  return _mm512_and_si512(_mm512_permutexvar_epi8(values, low),
                          _mm512_permutexvar_epi8(_mm512_srli_epi16(values, 4), high));
}

/// A bit for each of 64 positions, of which only those in `wanted` are read.
PNGVET_AVX512 inline std::uint64_t triggers_among(const std::uint8_t* at, std::uint64_t wanted) {
  return _mm512_mask_test_epi8_mask(
      wanted,
      _mm512_and_si512(wide_groups_of(_mm512_maskz_loadu_epi8(wanted, at), kTriggerGroups[0]),
                       wide_groups_of(_mm512_maskz_loadu_epi8(wanted, at + 1), kTriggerGroups[1])),
      wide_groups_of(_mm512_maskz_loadu_epi8(wanted, at + 2), kTriggerGroups[2]));
}

}  // namespace

PNGVET_AVX512 std::size_t find_trigger_avx512(Bytes bytes, std::size_t from, std::size_t end) {
  const std::size_t last =
      std::min(end, std::max(bytes.size(), kTriggerSize - 1) - (kTriggerSize - 1));
  std::uint64_t found = 0;
  for (; from + sizeof(__m512i) <= last; from += sizeof(__m512i)) {
    if ((found = triggers_among(bytes.data() + from, ~0ULL)) != 0) {
      break;
    }
  }
  if (found == 0 && from < last) {
    found =
        triggers_among(bytes.data() + from, _bzhi_u64(~0ULL, static_cast<unsigned>(last - from)));
  }
  return found == 0 ? end : from + static_cast<unsigned>(std::countr_zero(found));
}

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
