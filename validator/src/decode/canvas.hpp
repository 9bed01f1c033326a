#pragma once

#include <cstdint>
#include <optional>

#include "image/frame.hpp"
#include "limits/budget.hpp"
#include "pngvet/decode.hpp"

namespace pngvet {

/// A transparent black image, paid for from the memory budget. Empty if that ended the work.
std::optional<Image> make_image(Budget& budget, std::uint32_t width, std::uint32_t height,
                                unsigned depth);

/// Paints the block that a pixel stands for until later passes fill it in.
void paint_progressive(Image& image, const Row& row, std::uint32_t x, const Rgba& color);

/// The output buffer of an animation.
class Canvas {
 public:
  Canvas(Budget& budget, Image blank) : budget_(budget), image_(std::move(blank)) {}

  /// Disposes of the frame before. Returns false if the memory budget ended the work.
  bool begin_frame(const Frame& frame);
  /// The coordinates are within the frame.
  void draw(std::uint32_t x, std::uint32_t y, const Rgba& color);

  Image& image() { return image_; }
  Image take_image() { return std::move(image_); }

 private:
  void dispose();

  Budget& budget_;
  Image image_;
  Frame frame_;
  std::optional<Image> covered_;  // What lay under a frame that disposes to "previous".
};

}  // namespace pngvet
