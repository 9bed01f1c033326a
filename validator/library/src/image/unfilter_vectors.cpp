// The compiler turns these vector types into SSE2, NEON or WebAssembly's SIMD.

#include "image/unfilter_vectors.hpp"

#include <array>
#include <bit>
#include <cstring>

#include "cpu/processor.hpp"

namespace pngvet {

#if defined(__GNUC__) && !defined(PNGVET_PORTABLE)
namespace {

using PixelBytes [[gnu::vector_size(8)]] = std::uint8_t;
using WideBytes [[gnu::vector_size(16)]] = std::uint8_t;
using PixelLanes [[gnu::vector_size(16)]] = std::int16_t;

/// Three and six bytes are loaded as four and eight, which is one instruction.
constexpr std::size_t loaded_size(std::size_t stride) {
  return stride <= 4 ? 4 : 8;
}

template <std::size_t Size>
[[gnu::always_inline]] inline PixelLanes load_pixel(const std::uint8_t* from) {
  using Word = std::conditional_t<Size <= 4, std::uint32_t, std::uint64_t>;
  using Words [[gnu::vector_size(16)]] = Word;
  Word word = 0;
  std::memcpy(&word, from, Size);
  return reinterpret_cast<PixelLanes>(
      __builtin_shufflevector(reinterpret_cast<WideBytes>(Words{word}), WideBytes{}, 0, 16, 1, 17,
                              2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
}

/// Adds byte by byte, which leaves the high half of each lane zero.
[[gnu::always_inline]] inline PixelLanes wrapping_sum(PixelLanes a, PixelLanes b) {
  return reinterpret_cast<PixelLanes>(reinterpret_cast<WideBytes>(a) +
                                      reinterpret_cast<WideBytes>(b));
}

/// Each pixel waits for `left`, so as little as possible depends on it. For Paeth, the row above
/// alone decides the range of left values that are passed over, and where in that range the choice
/// turns from the lower of the other two neighbours to the higher.
template <Filter Kind>
[[gnu::always_inline]] inline PixelLanes undo_pixel(PixelLanes filtered, PixelLanes left,
                                                    PixelLanes up, PixelLanes corner) {
  if constexpr (Kind == Filter::sub) {
    return wrapping_sum(filtered, left);
  } else if constexpr (Kind == Filter::average) {
    return wrapping_sum(filtered, (left + up) >> 1);
  } else {
    const PixelLanes low = up < corner ? up : corner;
    const PixelLanes high = up < corner ? corner : up;
    const PixelLanes mirror = corner + corner + corner - up - up;
    const PixelLanes turn = (mirror + up + ~(up < corner)) >> 1;
    const PixelLanes other =
        left > turn ? wrapping_sum(filtered, high) : wrapping_sum(filtered, low);
    const PixelLanes is_passed_over =
        (left > (up < mirror ? up : mirror)) & (left < (up < mirror ? mirror : up));
    return is_passed_over != 0 ? other : wrapping_sum(filtered, left);
  }
}

/// Both rows have `size` bytes, a multiple of `Stride`.
template <Filter Kind, std::size_t Stride>
[[gnu::always_inline]] inline void undo_pixels(std::uint8_t* row, const std::uint8_t* above,
                                               std::size_t size) {
  constexpr std::size_t kLoaded = loaded_size(Stride);
  PixelLanes left{};
  PixelLanes corner{};
  for (std::size_t at = 0; at < size; at += Stride) {
    const bool is_last = kLoaded > Stride && at + kLoaded > size;
    const PixelLanes up =
        is_last ? load_pixel<Stride>(above + at) : load_pixel<kLoaded>(above + at);
    left = undo_pixel<Kind>(is_last ? load_pixel<Stride>(row + at) : load_pixel<kLoaded>(row + at),
                            left, up, corner);
    corner = up;
    const PixelBytes bytes = __builtin_convertvector(left, PixelBytes);
    std::memcpy(row + at, &bytes, Stride);
  }
}

template <Filter Kind>
[[gnu::always_inline]] inline bool undo_filter(std::span<std::uint8_t> row, Bytes above,
                                               std::size_t stride) {
  switch (stride) {
    case 3:
      undo_pixels<Kind, 3>(row.data(), above.data(), row.size());
      return true;
    case 4:
      undo_pixels<Kind, 4>(row.data(), above.data(), row.size());
      return true;
    case 6:
      undo_pixels<Kind, 6>(row.data(), above.data(), row.size());
      return true;
    case 8:
      undo_pixels<Kind, 8>(row.data(), above.data(), row.size());
      return true;
    default:
      return false;
  }
}

/// The empty statement keeps the compiler from moving either value's making behind a branch.
[[gnu::always_inline]] inline unsigned choose(bool condition, unsigned if_so, unsigned if_not) {
  asm("" : "+r"(if_so), "+r"(if_not));
  return __builtin_expect_with_probability(condition, true, 0.5) ? if_so : if_not;
}

/// The same way to Paeth as in `undo_pixel`, for one byte to a pixel. Vectors work out the ranges
/// for a strip, and each byte then waits for only a comparison and a choice.
[[gnu::always_inline]] inline void undo_paeth_by_strips(std::uint8_t* row,
                                                        const std::uint8_t* above,
                                                        std::size_t size) {
  constexpr std::size_t kStrip = 256;
  struct {
    std::array<std::int16_t, kStrip> start, length, turn;
    std::array<std::uint8_t, kStrip> lower, higher;
  } strip;
  std::uint8_t left = row[0] = static_cast<std::uint8_t>(row[0] + above[0]);
  for (std::size_t first = 1; first < size; first += kStrip) {
    const std::size_t count = std::min(kStrip, size - first);
    for (std::size_t at = 0; at < count; ++at) {
      const std::uint8_t up = above[first + at];
      const std::uint8_t corner = above[first + at - 1];
      const std::uint8_t low = std::min(up, corner);
      const auto gap = static_cast<std::uint8_t>(std::max(up, corner) - low);
      strip.start.data()[at] = static_cast<std::int16_t>(up > corner ? corner - 2 * gap + 1 : up);
      strip.length.data()[at] = static_cast<std::int16_t>(3 * gap);
      strip.turn.data()[at] =
          static_cast<std::int16_t>(up > corner ? corner - gap / 2 : corner + gap / 2 + 1);
      strip.lower.data()[at] = static_cast<std::uint8_t>(row[first + at] + low);
      strip.higher.data()[at] = static_cast<std::uint8_t>(row[first + at] + low + gap);
    }
    for (std::size_t at = 0; at < count; ++at) {
      const unsigned lower = strip.lower.data()[at];
      const unsigned higher = strip.higher.data()[at];
      const unsigned other = choose(left < strip.turn.data()[at], lower, higher);
      const bool is_passed_over = static_cast<unsigned>(left - strip.start.data()[at]) <
                                  static_cast<unsigned>(strip.length.data()[at]);
      left = row[first + at] = static_cast<std::uint8_t>(
          choose(is_passed_over, other, unsigned{row[first + at]} + left));
    }
  }
}

[[gnu::always_inline]] inline bool undo_any_filter(Filter filter, std::span<std::uint8_t> row,
                                                   Bytes above, std::size_t stride) {
  if (stride == 1 && filter == Filter::paeth && above.size() == row.size() && row.size() > 32) {
    undo_paeth_by_strips(row.data(), above.data(), row.size());
    return true;
  }
  // Sub ignores the row above, and under a first row Paeth always predicts the left neighbour.
  if (filter == Filter::sub || (filter == Filter::paeth && above.empty())) {
    return undo_filter<Filter::sub>(row, row, stride);
  }
  return above.size() == row.size() &&
         ((filter == Filter::average && undo_filter<Filter::average>(row, above, stride)) ||
          (filter == Filter::paeth && undo_filter<Filter::paeth>(row, above, stride)));
}

#ifdef PNGVET_HAS_AVX2_CODE
PNGVET_AVX2 bool undo_any_filter_avx2(Filter filter, std::span<std::uint8_t> row, Bytes above,
                                      std::size_t stride) {
  return undo_any_filter(filter, row, above, stride);
}
#endif

}  // namespace

bool unfilter_by_pixels(Filter filter, std::span<std::uint8_t> row, Bytes above,
                        std::size_t stride) {
  if (std::endian::native != std::endian::little) {
    return false;
  }
#ifdef PNGVET_HAS_AVX2_CODE
  if (can_run_avx2_code()) {
    return undo_any_filter_avx2(filter, row, above, stride);
  }
#endif
  return undo_any_filter(filter, row, above, stride);
}
#else
bool unfilter_by_pixels(Filter /*filter*/, std::span<std::uint8_t> /*row*/, Bytes /*above*/,
                        std::size_t /*stride*/) {
  return false;
}
#endif

}  // namespace pngvet
