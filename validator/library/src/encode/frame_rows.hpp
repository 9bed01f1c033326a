#pragma once

#include "image/frame.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// The rows of one frame without interlacing, each after a byte for its filter type.
class FrameRows {
 public:
  /// The bytes that the rows, and filtering them, take.
  static std::uint64_t memory_for(const Header& header, std::uint32_t width, std::uint32_t height);

  FrameRows(const Header& header, std::uint32_t width, std::uint32_t height);

  /// With `fills_blocks`, a pixel of an early pass also stands in for those of later ones.
  void add(const Row& row, bool fills_blocks = false);

  std::span<std::uint8_t> row(std::uint32_t y);
  [[nodiscard]] std::uint32_t width() const { return width_; }
  [[nodiscard]] std::uint32_t height() const { return height_; }

  /// Filters the first `rows` rows in place, and returns them. With `variant` 0, each gets the
  /// filter that is likely to compress best; any other draws the filters by lot.
  Bytes filter(std::uint32_t rows, std::uint32_t variant);

 private:
  void copy_pixel(Bytes from, std::uint64_t column, std::span<std::uint8_t> to,
                  std::uint64_t x) const;

  Header header_;
  std::uint32_t width_;
  std::uint32_t height_;
  std::size_t stride_;
  Buffer bytes_;
};

}  // namespace pngvet
