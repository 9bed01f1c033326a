// Debian's libdeflate has no code for vectors of this width.

#include "checksums/checksums.hpp"

#ifdef PNGVET_HAS_AVX2_CODE

#include <array>

#include <libdeflate.h>

#include "cpu/x86_vectors.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kVector = sizeof(__m512i);
/// Four vectors at a time hide each instruction's latency.
constexpr std::size_t kRound = 4 * kVector;

/// x to this power, modulo the CRC's polynomial, with the lowest power in the top bit.
constexpr std::uint32_t power_of_x(unsigned exponent) {
  std::uint32_t power = 0x8000'0000;
  for (; exponent > 0; --exponent) {
    power = power >> 1 ^ (power & 1U) * 0xEDB8'8320;
  }
  return power;
}

/// Adds to `later` what has the same CRC as `earlier` has `Distance` bytes before it. A product of
/// reflected operands, one of them 32 bits long, comes out multiplied by x to the 33rd.
template <unsigned Distance>
PNGVET_AVX512 inline __m512i fold_onto(__m512i earlier, __m512i later) {
  constexpr std::uint32_t kForLaterHalf = power_of_x(8 * Distance - 33);
  constexpr std::uint32_t kForEarlierHalf = power_of_x(8 * Distance + 64 - 33);
  const __m512i factors = _mm512_broadcast_i32x4(_mm_set_epi64x(kForLaterHalf, kForEarlierHalf));
  constexpr int kXorOfThree = 0x96;
  return _mm512_ternarylogic_epi64(_mm512_clmulepi64_epi128(earlier, factors, 0x00),
                                   _mm512_clmulepi64_epi128(earlier, factors, 0x11), later,
                                   kXorOfThree);
}

/// The vector at this place, with zeros where the bytes have ended.
PNGVET_AVX512 inline __m512i padded_vector(Bytes bytes, std::size_t at) {
  take(bytes, at);
  const std::size_t count = std::min(bytes.size(), kVector);
  return _mm512_maskz_loadu_epi8(_bzhi_u64(~0ULL, static_cast<unsigned>(count)), bytes.data());
}

constexpr auto kAdlerWeights = [] {
  std::array<std::uint8_t, kVector> weights{};
  for (std::size_t at = 0; at < kVector; ++at) {
    weights[at] = static_cast<std::uint8_t>(kVector - at);
  }
  return weights;
}();

/// For the vectors at one place of every round.
struct AdlerLane {
  PNGVET_AVX512 void add(__m512i bytes) {
    sums = _mm512_add_epi64(sums, _mm512_sad_epu8(bytes, _mm512_setzero_si512()));
    weighted = _mm512_dpbusd_epi32(weighted, bytes, _mm512_loadu_si512(kAdlerWeights.data()));
  }

  __m512i sums;
  __m512i weighted;
};

/// All sixteen words of all four lanes are added up in 32 bits.
constexpr std::size_t kAdlerStretch = 1000 * kRound;
static_assert(kAdlerStretch * 255 * (kVector + 1) / 2 <= INT32_MAX);

}  // namespace

PNGVET_AVX512 std::uint32_t crc_of_avx512(Bytes bytes, std::uint32_t before) {
  __m512i folded = _mm512_xor_si512(_mm512_loadu_si512(take(bytes, kVector).data()),
                                    _mm512_maskz_set1_epi32(1, static_cast<int>(~before)));
  const std::uint8_t* next = bytes.data();
  const std::uint8_t* const end = next + bytes.size();
  if (bytes.size() >= kRound) {
    __m512i second = _mm512_loadu_si512(next);
    __m512i third = _mm512_loadu_si512(next + kVector);
    __m512i fourth = _mm512_loadu_si512(next + 2 * kVector);
    for (next += 3 * kVector; end - next >= std::ptrdiff_t{kRound}; next += kRound) {
      folded = fold_onto<kRound>(folded, _mm512_loadu_si512(next));
      second = fold_onto<kRound>(second, _mm512_loadu_si512(next + kVector));
      third = fold_onto<kRound>(third, _mm512_loadu_si512(next + 2 * kVector));
      fourth = fold_onto<kRound>(fourth, _mm512_loadu_si512(next + 3 * kVector));
    }
    folded = fold_onto<2 * kVector>(fold_onto<kVector>(folded, second),
                                    fold_onto<kVector>(third, fourth));
  }
  for (; end - next >= std::ptrdiff_t{kVector}; next += kVector) {
    folded = fold_onto<kVector>(folded, _mm512_loadu_si512(next));
  }
  // What is left has the CRC of the whole, if it starts from a register of zeros.
  const Bytes rest(next, end);
  std::array<std::uint8_t, 2 * kVector> left;
  _mm512_storeu_si512(left.data(), folded);
  _mm512_storeu_si512(left.data() + kVector, padded_vector(rest, 0));
  return libdeflate_crc32(~0U, left.data(), kVector + rest.size());
}

// The second sum counts each byte once for every place from it to the end. That is its weight
// within its vector, plus 64 for each later vector of its round, plus 256 for each later round.
PNGVET_AVX512 std::uint32_t adler_of_avx512(Bytes bytes, std::uint32_t before) {
  constexpr std::uint64_t kModulus = 65521;
  std::uint64_t first = before & 0xFFFFU;
  std::uint64_t second = before >> 16;
  while (!bytes.empty()) {
    const Bytes stretch = take(bytes, kAdlerStretch);
    AdlerLane a{};
    AdlerLane b{};
    AdlerLane c{};
    AdlerLane d{};
    __m512i of_earlier_rounds = _mm512_setzero_si512();
    std::size_t at = 0;
    for (; at + kRound < stretch.size(); at += kRound) {
      a.add(_mm512_loadu_si512(stretch.data() + at));
      b.add(_mm512_loadu_si512(stretch.data() + at + kVector));
      c.add(_mm512_loadu_si512(stretch.data() + at + 2 * kVector));
      d.add(_mm512_loadu_si512(stretch.data() + at + 3 * kVector));
      of_earlier_rounds += a.sums + b.sums + (c.sums + d.sums);
    }
    a.add(padded_vector(stretch, at));
    b.add(padded_vector(stretch, at + kVector));
    c.add(padded_vector(stretch, at + 2 * kVector));
    d.add(padded_vector(stretch, at + 3 * kVector));
    const auto sum =
        static_cast<std::uint64_t>(_mm512_reduce_add_epi64(a.sums + b.sums + c.sums + d.sums));
    const auto later_vectors = static_cast<std::uint64_t>(
        _mm512_reduce_add_epi64(4 * of_earlier_rounds + 3 * a.sums + 2 * b.sums + c.sums));
    const auto within = static_cast<std::uint64_t>(_mm512_reduce_add_epi32(_mm512_add_epi32(
        _mm512_add_epi32(a.weighted, b.weighted), _mm512_add_epi32(c.weighted, d.weighted))));
    const std::size_t padding = at + kRound - stretch.size();
    second = (second + first * stretch.size() + kVector * later_vectors + within - padding * sum) %
             kModulus;
    first = (first + sum) % kModulus;
  }
  return static_cast<std::uint32_t>(second << 16 | first);
}

}  // namespace pngvet

#endif
