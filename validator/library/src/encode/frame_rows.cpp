#include "encode/frame_rows.hpp"

#include <algorithm>
#include <random>

#include "encode/row_filters.hpp"

namespace pngvet {

std::uint64_t FrameRows::memory_for(const Header& header, std::uint32_t width,
                                    std::uint32_t height) {
  const std::uint64_t stride = 1 + header.row_bytes(width);
  const std::uint64_t rows = std::uint64_t{height} + RowFilters::kScratchRows;
  return stride > UINT64_MAX / rows ? UINT64_MAX : stride * rows;
}

FrameRows::FrameRows(const Header& header, std::uint32_t width, std::uint32_t height)
    : header_(header),
      width_(width),
      height_(height),
      stride_(as_size(1 + header.row_bytes(width))),
      bytes_(as_size(std::uint64_t{stride_} * height)) {}

std::span<std::uint8_t> FrameRows::row(std::uint32_t y) {
  return std::span(bytes_).subspan(y * stride_ + 1, stride_ - 1);
}

void FrameRows::add(const Row& source, bool fills_blocks) {
  const Pass& pass = source.pass;
  const std::span<std::uint8_t> target = row(source.y);
  if (pass.dx == 1) {
    std::ranges::copy(source.bytes, target.begin());
  }
  const unsigned block_width = fills_blocks ? unsigned{pass.dx} - pass.x : 1;
  for (std::uint64_t column = 0; pass.dx > 1 && column < source.pixels; ++column) {
    const std::uint64_t first = pass.x + column * pass.dx;
    for (std::uint64_t x = first; x < std::min<std::uint64_t>(first + block_width, width_); ++x) {
      copy_pixel(source.bytes, column, target, x);
    }
  }
  for (std::uint32_t y = source.y + 1;
       fills_blocks && y < std::min(source.y + pass.dy - pass.y, height_); ++y) {
    std::ranges::copy(target, row(y).begin());
  }
}

void FrameRows::copy_pixel(Bytes from, std::uint64_t column, std::span<std::uint8_t> to,
                           std::uint64_t x) const {
  const unsigned bits = header_.bits_per_pixel();
  if (bits >= 8) {
    std::ranges::copy(from.subspan(as_size(column * bits / 8), bits / 8),
                      to.subspan(as_size(x * bits / 8)).begin());
    return;
  }
  const auto shift = static_cast<unsigned>(8 - bits - x * bits % 8);
  std::uint8_t& byte = to[as_size(x * bits / 8)];
  byte = static_cast<std::uint8_t>((byte & ~(header_.max_sample() << shift)) |
                                   sample_at(from, column, bits) << shift);
}

// Going upwards leaves the row above unfiltered until it has been used.
Bytes FrameRows::filter(std::uint32_t rows, std::uint32_t variant) {
  // Indices and packed samples are not quantities, so predicting them only adds noise.
  const bool gains = header_.color_type != ColorType::indexed && header_.bit_depth >= 8;
  if (gains || variant > 0) {
    RowFilters filters(stride_ - 1, header_.stride());
    std::minstd_rand random(variant);
    for (std::uint32_t y = rows; y-- > 0;) {
      const std::optional<Filter> forced =
          variant > 0 ? std::optional(static_cast<Filter>(1 + random() / 16 % 4)) : std::nullopt;
      bytes_[y * stride_] =
          static_cast<std::uint8_t>(filters.apply(row(y), y == 0 ? Bytes{} : row(y - 1), forced));
    }
  }
  return Bytes(bytes_).first(rows * stride_);
}

}  // namespace pngvet
