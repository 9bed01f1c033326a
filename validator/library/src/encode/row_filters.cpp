#include "encode/row_filters.hpp"

#include <algorithm>

#include "cpu/processor.hpp"

namespace pngvet {
namespace {

// These loops use only operations on bytes and no branches, so that compilers turn them into vector
// code. They take pointers, since checked indexing would prevent that.

inline std::uint8_t distance_between(std::uint8_t a, std::uint8_t b) {
  return static_cast<std::uint8_t>(std::max(a, b) - std::min(a, b));
}

/// Paeth's third distance is the sum of the other two, if the neighbours lie on one side of the
/// corner, and then it never wins. Otherwise it is their difference.
inline std::uint8_t paeth_of_bytes(std::uint8_t left, std::uint8_t up, std::uint8_t corner) {
  const std::uint8_t to_left = distance_between(up, corner);
  const std::uint8_t to_up = distance_between(left, corner);
  const std::uint8_t to_corner =
      (left >= corner) == (up >= corner) ? 255 : distance_between(to_left, to_up);
  const std::uint8_t nearer = to_left <= to_up ? left : up;
  return std::min(to_left, to_up) <= to_corner ? nearer : corner;
}

/// `out` gets `size` bytes for each of Sub, Up, Average and Paeth.
inline void filter_all_ways(const std::uint8_t* row, const std::uint8_t* above, std::size_t size,
                            std::size_t pixel, std::uint8_t* out) {
  const auto subtract = [&](Filter filter, auto predict) {
    std::uint8_t* __restrict filtered = out + (static_cast<std::size_t>(filter) - 1) * size;
    for (std::size_t i = 0; i < pixel; ++i) {
      filtered[i] = static_cast<std::uint8_t>(row[i] - predict(0, above[i], 0));
    }
    for (std::size_t i = pixel; i < size; ++i) {
      filtered[i] =
          static_cast<std::uint8_t>(row[i] - predict(row[i - pixel], above[i], above[i - pixel]));
    }
  };
  using Byte = std::uint8_t;
  subtract(Filter::sub, [](Byte left, Byte, Byte) { return left; });
  subtract(Filter::up, [](Byte, Byte up, Byte) { return up; });
  subtract(Filter::average,
           [](Byte left, Byte up, Byte) { return static_cast<Byte>((left + up) >> 1); });
  subtract(Filter::paeth,
           [](Byte left, Byte up, Byte corner) { return paeth_of_bytes(left, up, corner); });
}

inline std::uint64_t sum_of_magnitudes(Bytes bytes) {
  std::uint64_t total = 0;
  // A short run's sum fits in an int, and this form of it is one instruction for each vector.
  while (!bytes.empty()) {
    int sum = 0;
    for (const std::uint8_t byte : take(bytes, 1U << 20)) {
      sum += std::abs(static_cast<std::uint8_t>(byte ^ 0x80U) - 0x80);
    }
    total += static_cast<unsigned>(sum);
  }
  return total;
}

inline Filter filter_row(std::span<std::uint8_t> row, Bytes above, std::size_t pixel,
                         std::span<std::uint8_t> scratch, std::optional<Filter> forced) {
  filter_all_ways(row.data(), above.data(), row.size(), pixel, scratch.data());
  const auto filtered = [&](Filter filter) {
    return filter == Filter::none
               ? row
               : scratch.subspan((static_cast<std::size_t>(filter) - 1) * row.size(), row.size());
  };
  Filter best = Filter::none;
  std::uint64_t least = UINT64_MAX;
  for (const Filter filter :
       {Filter::none, Filter::up, Filter::sub, Filter::average, Filter::paeth}) {
    if (const std::uint64_t sum = sum_of_magnitudes(filtered(filter)); sum < least) {
      best = filter;
      least = sum;
    }
  }
  best = forced.value_or(best);
  if (best != Filter::none) {
    std::ranges::copy(filtered(best), row.begin());
  }
  return best;
}

#ifdef PNGVET_HAS_AVX2_CODE
PNGVET_AVX2 [[gnu::flatten]] Filter filter_row_avx2(std::span<std::uint8_t> row, Bytes above,
                                                    std::size_t pixel,
                                                    std::span<std::uint8_t> scratch,
                                                    std::optional<Filter> forced) {
  return filter_row(row, above, pixel, scratch, forced);
}
#endif

}  // namespace

Filter RowFilters::apply(std::span<std::uint8_t> row, Bytes above, std::optional<Filter> forced) {
  above = above.empty() ? Bytes(scratch_).last(row.size()) : above;
  if (!forced && std::ranges::equal(row, above)) {
    std::ranges::fill(row, 0);
    return Filter::up;
  }
#ifdef PNGVET_HAS_AVX2_CODE
  if (can_run_avx2_code()) {
    return filter_row_avx2(row, above, pixel_size_, scratch_, forced);
  }
#endif
  return filter_row(row, above, pixel_size_, scratch_, forced);
}

}  // namespace pngvet
