#include "decode/row_expander.hpp"

#include <cstring>

#include "cpu/processor.hpp"
#include "decode/pixels.hpp"

namespace pngvet {
namespace {

template <unsigned Depth, class Pixel>
void expand_by_table(const std::uint8_t* from, const Pixel* table, std::uint8_t* to,
                     std::size_t count) {
  constexpr unsigned kPerByte = 8 / Depth;
  for (std::size_t at = 0; at < count; ++at) {
    const unsigned shift = 8 - Depth - Depth * static_cast<unsigned>(at % kPerByte);
    std::memcpy(to + 4 * at, &table[unsigned{from[at / kPerByte]} >> shift & ((1U << Depth) - 1)],
                4);
  }
}

/// Samples are only moved, so their byte order does not matter. Compilers make vector code of this.
template <class Sample, std::size_t Channels>
[[gnu::always_inline]] inline void spread_samples(const std::uint8_t* __restrict from,
                                                  std::uint8_t* __restrict to, std::size_t count) {
  constexpr std::size_t kSize = sizeof(Sample);
  if constexpr (kSize == 1 && Channels == 3) {
    // A word takes in the next pixel's first byte, so the last pixel is left to the loop below.
    for (; count > 1; --count, from += 3, to += 4) {
      std::uint32_t word = 0;
      std::memcpy(&word, from, sizeof word);
      word |= little_endian(0xFF00'0000U);
      std::memcpy(to, &word, sizeof word);
    }
  }
  for (std::size_t at = 0; at < count; ++at, from += Channels * kSize, to += 4 * kSize) {
    auto alpha = static_cast<Sample>(0xFFFF);
    if constexpr (Channels % 2 == 0) {
      std::memcpy(&alpha, from + (Channels - 1) * kSize, kSize);
    }
    std::memcpy(to, from, kSize);
    std::memcpy(to + kSize, from + (Channels < 3 ? 0 : kSize), kSize);
    std::memcpy(to + 2 * kSize, from + (Channels < 3 ? 0 : 2 * kSize), kSize);
    std::memcpy(to + 3 * kSize, &alpha, kSize);
  }
}

[[gnu::always_inline]] inline void spread_any(const Header& header, const std::uint8_t* from,
                                              std::uint8_t* to, std::size_t count) {
  const bool is_deep = header.bit_depth == 16;
  switch (channels_of(header.color_type)) {
    case 1:
      return spread_samples<std::uint16_t, 1>(from, to, count);
    case 2:
      return is_deep ? spread_samples<std::uint16_t, 2>(from, to, count)
                     : spread_samples<std::uint8_t, 2>(from, to, count);
    case 3:
      return is_deep ? spread_samples<std::uint16_t, 3>(from, to, count)
                     : spread_samples<std::uint8_t, 3>(from, to, count);
    default:
      std::memcpy(to, from, count * (is_deep ? 8 : 4));
  }
}

#ifdef PNGVET_HAS_AVX2_CODE
PNGVET_AVX2 void spread_any_avx2(const Header& header, const std::uint8_t* from, std::uint8_t* to,
                                 std::size_t count) {
  spread_any(header, from, to, count);
}
#endif

void spread(const Header& header, const std::uint8_t* from, std::uint8_t* to, std::size_t count) {
#ifdef PNGVET_HAS_AVX2_CODE
  if (can_run_avx2_code()) {
    return spread_any_avx2(header, from, to, count);
  }
#endif
  spread_any(header, from, to, count);
}

template <unsigned Depth>
void apply_color_key(const Rgb& key, std::span<std::uint8_t> rgba) {
  constexpr std::size_t kSize = Depth / 8;
  std::array<std::uint8_t, 3 * kSize> color{};
  for (std::size_t at = 0; at < color.size(); ++at) {
    color[at] = static_cast<std::uint8_t>(key[at / kSize] >> 8 * (kSize - 1 - at % kSize));
  }
  for (std::size_t at = 0; at < rgba.size(); at += 4 * kSize) {
    if (std::memcmp(&rgba[at], color.data(), color.size()) == 0) {
      std::memset(&rgba[at + color.size()], 0, kSize);
    }
  }
}

}  // namespace

RowExpander::RowExpander(const Header& header, const Colors& colors)
    : header_(header), colors_(colors) {
  for (unsigned value = 0; uses_table() && value <= header.max_sample(); ++value) {
    const auto byte = static_cast<std::uint8_t>(value << (8 - header.bit_depth));
    const Rgba color = decode_pixel({.bytes = {&byte, 1}}, 0, header, colors);
    std::ranges::transform(color, table_[value].begin(),
                           [](unsigned sample) { return static_cast<std::uint8_t>(sample); });
  }
}

void RowExpander::expand(Bytes row, std::size_t first, std::span<std::uint8_t> rgba) const {
  const std::size_t count = rgba.size() / pixel_size();
  const std::uint8_t* const from =
      row.subspan(first / 8 * header_.bits_per_pixel(),
                  as_size(header_.row_bytes(static_cast<std::uint32_t>(count))))
          .data();
  switch (header_.bits_per_pixel()) {
    case 1:
      return expand_by_table<1>(from, table_.data(), rgba.data(), count);
    case 2:
      return expand_by_table<2>(from, table_.data(), rgba.data(), count);
    case 4:
      return expand_by_table<4>(from, table_.data(), rgba.data(), count);
    case 8:
      return expand_by_table<8>(from, table_.data(), rgba.data(), count);
    default:
      spread(header_, from, rgba.data(), count);
  }
  if (colors_.transparent && !has_alpha(header_.color_type)) {
    (header_.bit_depth == 16 ? apply_color_key<16> : apply_color_key<8>)(*colors_.transparent,
                                                                         rgba);
  }
}

}  // namespace pngvet
