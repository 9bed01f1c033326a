#include "image/row_batch.hpp"

#include <algorithm>

#include "image/unfilter.hpp"

namespace pngvet {
namespace {

/// Every filter but Paeth predicts a weighted sum of the neighbours, so no branch tells them apart.
/// For the first byte of a row, Paeth is Up.
constexpr std::array<unsigned, 5> kHalvesOfLeft{0, 2, 0, 1, 0};
constexpr std::array<unsigned, 5> kHalvesOfUp{0, 0, 2, 1, 2};

/// A `Width` of 0 stands for any. Known widths keep their rows in registers.
template <std::size_t Width>
std::size_t pass_rows_of(Bytes rows, std::span<std::uint8_t> last, const Suspects& suspects) {
  const std::size_t width = Width == 0 ? last.size() : Width;
  std::array<std::uint8_t, 2 * (Width == 0 ? kNarrowRow : Width)> room{};
  std::uint8_t* above = room.data();
  std::uint8_t* row = above + width;
  std::copy_n(last.data(), width, above);
  const std::uint8_t* next = rows.data();
  for (const std::uint8_t* const end = next + rows.size();
       next != end && *next < kHalvesOfUp.size(); next += 1 + width) {
    const unsigned of_left = kHalvesOfLeft[*next];
    const unsigned of_up = kHalvesOfUp[*next];
    std::uint8_t left = row[0] = static_cast<std::uint8_t>(next[1] + above[0] * of_up / 2);
    bool is_suspect = false;
    const auto unfilter_rest = [&](auto predict) {
      for (std::size_t at = 1; at < width; ++at) {
        is_suspect |= suspects.in_whole_byte[left];
        left = row[at] = static_cast<std::uint8_t>(next[1 + at] + predict(above + at));
      }
    };
    if (static_cast<Filter>(*next) == Filter::paeth) {
      unfilter_rest([&](const std::uint8_t* up) { return paeth(left, up[0], up[-1]); });
    } else {
      unfilter_rest([&](const std::uint8_t* up) { return (left * of_left + *up * of_up) / 2; });
    }
    if (is_suspect || suspects.in_last_byte[left]) {
      break;
    }
    if constexpr (Width == 0) {
      std::swap(above, row);
    } else {
      std::copy_n(row, Width, above);
    }
  }
  std::copy_n(above, width, last.data());
  return static_cast<std::size_t>(next - rows.data());
}

}  // namespace

std::size_t count_filters(Bytes rows, std::size_t size, bool skips_unknown, FilterCounts& counts) {
  // The five counts share one register, since counters in memory would wait for each other.
  constexpr unsigned kBits = 12;
  constexpr std::size_t kMostRows = (1U << kBits) - 1;
  constexpr std::size_t kUnknown = FilterCounts().size();
  const std::size_t known_below = skips_unknown ? 256 : kUnknown;
  std::size_t at = 0;
  while (at < rows.size() && rows[at] < known_below) {
    const std::size_t end =
        at + as_size(std::min<std::uint64_t>(rows.size() - at, std::uint64_t{size} * kMostRows));
    std::uint64_t packed = 0;
    for (; at < end && rows.data()[at] < known_below; at += size) {
      packed += std::uint64_t{1} << kBits * std::min<std::size_t>(rows.data()[at], kUnknown);
    }
    for (std::uint64_t& count : counts) {
      count += packed & kMostRows;
      packed >>= kBits;
    }
  }
  return at;
}

std::size_t pass_sound_rows(Bytes rows, std::span<std::uint8_t> above, const Suspects& suspects) {
  constexpr std::array kByWidth{pass_rows_of<0>, pass_rows_of<1>, pass_rows_of<2>, pass_rows_of<3>,
                                pass_rows_of<4>};
  return kByWidth[above.size() < kByWidth.size() ? above.size() : 0](rows, above, suspects);
}

}  // namespace pngvet
