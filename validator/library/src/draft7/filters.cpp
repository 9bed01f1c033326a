#include "draft7/draft7.hpp"
#include "image/frame.hpp"

namespace pngvet::draft7 {
namespace {

void store_sample(std::span<std::uint8_t> row, std::uint64_t index, const Header& header,
                  unsigned value) {
  const std::uint64_t bit = index * header.bit_depth;
  const std::size_t at = as_size(bit / 8);
  if (header.bit_depth == 16) {
    row[at] = static_cast<std::uint8_t>(value >> 8);
    row[at + 1] = static_cast<std::uint8_t>(value);
    return;
  }
  const auto shift = static_cast<unsigned>(8 - header.bit_depth - bit % 8);
  const unsigned mask = header.max_sample() << shift;
  row[at] = static_cast<std::uint8_t>((row[at] & ~mask) | (value << shift & mask));
}

}  // namespace

void undo_none(const Header& /*header*/, std::span<std::uint8_t> /*row*/, Bytes /*above*/) {}

// In an interlaced image, `above` is the row stored before, whichever pass it belongs to.
void undo_cross(const Header& header, std::span<std::uint8_t> row, Bytes above) {
  const unsigned depth = header.bit_depth;
  const unsigned channels = channels_of(header.color_type);
  for (std::uint64_t i = 0; i < std::uint64_t{header.width} * channels; ++i) {
    unsigned value = sample_at(row, i, depth) + sample_at(above, i, depth);
    if (i >= channels) {
      value += sample_at(row, i - channels, depth) - sample_at(above, i - channels, depth);
    }
    store_sample(row, i, header, value);
  }
}

void undo_sub(const Header& header, std::span<std::uint8_t> row, Bytes /*above*/) {
  undo_cross(header, row, {});
}

}  // namespace pngvet::draft7
