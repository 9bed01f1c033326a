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

struct Rows {
  const std::uint8_t* row;
  const std::uint8_t* above;
  std::size_t pixel;

  /// Calls `use` with a function that gives the filtered byte at any place after the first pixel.
  template <class Use>
  void with(Filter filter, Use use) const {
    const auto by = [&](auto predict) {
      use([*this, predict](std::size_t at) {
        return static_cast<std::uint8_t>(row[at] -
                                         predict(row[at - pixel], above[at], above[at - pixel]));
      });
    };
    using Byte = std::uint8_t;
    switch (filter) {
      case Filter::none:
        return by([](Byte, Byte, Byte) { return 0; });
      case Filter::sub:
        return by([](Byte left, Byte, Byte) { return left; });
      case Filter::up:
        return by([](Byte, Byte up, Byte) { return up; });
      case Filter::average:
        return by([](Byte left, Byte up, Byte) { return static_cast<Byte>((left + up) >> 1); });
      case Filter::paeth:
        return by([](Byte left, Byte up, Byte corner) { return paeth_of_bytes(left, up, corner); });
    }
  }
};

/// A filter must beat the earlier ones by a tenth, since rows with the same filter match each other
/// more often. One that has lost is not tried any further.
inline Filter choose_filter(Rows rows, std::size_t size) {
  // A long row is judged by a quarter of its bytes.
  constexpr std::size_t kStretch = 128;
  const std::size_t step = size > 16 * kStretch ? 4 * kStretch : kStretch;
  Filter best = Filter::none;
  std::uint64_t to_beat = UINT64_MAX;
  for (const Filter filter :
       {Filter::up, Filter::sub, Filter::paeth, Filter::average, Filter::none}) {
    std::uint64_t total = 0;
    rows.with(filter, [&](auto filtered) {
      const auto add = [&](std::size_t start, std::size_t count) {
        int sum = 0;
        for (std::size_t at = 0; at < count; ++at) {
          sum += std::abs(static_cast<std::uint8_t>(filtered(start + at) ^ 0x80U) - 0x80);
        }
        total += static_cast<unsigned>(sum);
      };
      // A count that the compiler knows makes a loop without remainders.
      for (std::size_t start = rows.pixel; start < size && total < to_beat; start += step) {
        size - start >= kStretch ? add(start, kStretch) : add(start, size - start);
      }
    });
    if (total < to_beat) {
      best = filter;
      to_beat = total - total / 10;
    }
  }
  return best;
}

inline void filter_into(Rows rows, std::size_t size, std::optional<Filter> forced,
                        std::uint8_t* __restrict out) {
  const Filter filter = forced ? *forced : choose_filter(rows, size);
  *out++ = static_cast<std::uint8_t>(filter);
  const unsigned halves_of_up = filter < Filter::up ? 0 : filter == Filter::average ? 1 : 2;
  for (std::size_t at = 0; at < rows.pixel; ++at) {
    out[at] = static_cast<std::uint8_t>(rows.row[at] - rows.above[at] * halves_of_up / 2);
  }
  rows.with(filter, [out, size, pixel = rows.pixel](auto filtered) {
    std::uint8_t* __restrict const bytes = out;
    for (std::size_t at = pixel, end = size; at < end; ++at) {
      bytes[at] = filtered(at);
    }
  });
}

#ifdef PNGVET_HAS_AVX2_CODE
PNGVET_AVX2 [[gnu::flatten]] void filter_into_avx2(Rows rows, std::size_t size,
                                                   std::optional<Filter> forced,
                                                   std::uint8_t* out) {
  filter_into(rows, size, forced, out);
}
#endif

}  // namespace

void filter_row(Bytes row, Bytes above, std::size_t pixel_size, std::optional<Filter> forced,
                std::span<std::uint8_t> out) {
  const Rows rows{row.data(), above.first(row.size()).data(), pixel_size};
#ifdef PNGVET_HAS_AVX2_CODE
  if (can_run_avx2_code()) {
    return filter_into_avx2(rows, row.size(), forced, out.first(1 + row.size()).data());
  }
#endif
  filter_into(rows, row.size(), forced, out.first(1 + row.size()).data());
}

}  // namespace pngvet
