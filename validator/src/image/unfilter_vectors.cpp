// The compiler turns these vector types into SSE2, NEON or WebAssembly's SIMD.

#include "image/unfilter_vectors.hpp"

#include <bit>
#include <cstring>

#include "bytes/processor.hpp"

namespace pngvet {

#if defined(__GNUC__) && !defined(PNGVET_PORTABLE)
namespace {

using PixelBytes [[gnu::vector_size(8)]] = std::uint8_t;
using PixelLanes [[gnu::vector_size(16)]] = std::int16_t;

/// Three and six bytes are loaded as four and eight, which is one instruction.
constexpr std::size_t loaded_size(std::size_t stride) {
  return stride <= 4 ? 4 : 8;
}

template <std::size_t Size>
[[gnu::always_inline]] inline PixelLanes load_pixel(const std::uint8_t* from) {
  using Word = std::conditional_t<Size <= 4, std::uint32_t, std::uint64_t>;
  using Words [[gnu::vector_size(16)]] = Word;
  using WideBytes [[gnu::vector_size(16)]] = std::uint8_t;
  Word word = 0;
  std::memcpy(&word, from, Size);
  return reinterpret_cast<PixelLanes>(
      __builtin_shufflevector(reinterpret_cast<WideBytes>(Words{word}), WideBytes{}, 0, 16, 1, 17,
                              2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
}

[[gnu::always_inline]] inline PixelLanes magnitude(PixelLanes lanes) {
  return lanes < 0 ? -lanes : lanes;
}

template <Filter Kind>
[[gnu::always_inline]] inline PixelLanes predict_pixel(PixelLanes left, PixelLanes up,
                                                       PixelLanes corner) {
  if constexpr (Kind == Filter::sub) {
    return left;
  } else if constexpr (Kind == Filter::average) {
    return (left + up) >> 1;
  } else {
    const PixelLanes to_left = magnitude(up - corner);
    const PixelLanes to_up = magnitude(left - corner);
    const PixelLanes to_corner = magnitude(left + (up - corner - corner));
    const PixelLanes nearer = to_up > to_corner ? corner : up;
    return to_left > (to_up < to_corner ? to_up : to_corner) ? nearer : left;
  }
}

/// Both rows have `size` bytes, a multiple of `Stride`.
template <Filter Kind, std::size_t Stride>
[[gnu::always_inline]] inline void undo_pixels(std::uint8_t* row, const std::uint8_t* above,
                                               std::size_t size) {
  PixelLanes left{};
  PixelLanes corner{};
  const auto undo = [&](std::size_t at, PixelLanes filtered, PixelLanes up) {
    left = (filtered + predict_pixel<Kind>(left, up, corner)) & 0xFF;
    corner = up;
    const PixelBytes bytes = __builtin_convertvector(left, PixelBytes);
    std::memcpy(row + at, &bytes, Stride);
  };
  constexpr std::size_t kLoaded = loaded_size(Stride);
  std::size_t at = 0;
  for (; at + kLoaded <= size; at += Stride) {
    undo(at, load_pixel<kLoaded>(row + at), load_pixel<kLoaded>(above + at));
  }
  if (at < size) {
    undo(at, load_pixel<Stride>(row + at), load_pixel<Stride>(above + at));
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

[[gnu::always_inline]] inline bool undo_any_filter(Filter filter, std::span<std::uint8_t> row,
                                                   Bytes above, std::size_t stride) {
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
  if (std::endian::native != std::endian::little || stride < 3) {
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
