#include "image/interlacing.hpp"

namespace pngvet {

void spread_pixels(const Row& row, unsigned bits_per_pixel, std::span<std::uint8_t> whole,
                   std::uint32_t width, unsigned repeats) {
  if (row.pass.dx == 1) {
    std::ranges::copy(row.bytes, whole.first(row.bytes.size()).begin());
    return;
  }
  const std::size_t size = bits_per_pixel / 8;
  for (std::size_t column = 0; column < row.pixels; ++column) {
    const std::size_t first = row.pass.x + column * row.pass.dx;
    for (std::size_t x = first; x <= first + repeats && x < width; ++x) {
      for (std::size_t byte = 0; byte < size; ++byte) {
        whole[x * size + byte] = row.bytes[column * size + byte];
      }
      if (size == 0) {
        const std::uint64_t bit = std::uint64_t{x} * bits_per_pixel;
        const auto shift = static_cast<unsigned>(8 - bits_per_pixel - bit % 8);
        std::uint8_t& byte = whole[as_size(bit / 8)];
        byte = static_cast<std::uint8_t>((byte & ~(((1U << bits_per_pixel) - 1) << shift)) |
                                         sample_at(row.bytes, column, bits_per_pixel) << shift);
      }
    }
  }
}

}  // namespace pngvet
