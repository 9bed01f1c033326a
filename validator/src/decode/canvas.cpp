#include "decode/canvas.hpp"

#include <algorithm>
#include <limits>

#include "decode/pixels.hpp"

namespace pngvet {

std::optional<Image> make_image(Budget& budget, std::uint32_t width, std::uint32_t height,
                                unsigned depth) {
  std::uint64_t bytes = 0;
  if (__builtin_mul_overflow(std::uint64_t{width} * height, 4 * (depth / 8), &bytes)) {
    bytes = std::numeric_limits<std::uint64_t>::max();
  }
  if (!budget.reserve_memory(bytes, {}, "the decoded pixels")) {
    return std::nullopt;
  }
  return Image{width, height, depth, std::vector<std::uint8_t>(bytes)};
}

void paint_progressive(Image& image, const Row& row, std::uint32_t x, const Rgba& color) {
  // A pass that starts part-way into its grid has the rest of each cell to cover.
  const std::uint32_t right = std::min(x + row.pass.dx - row.pass.x, image.width);
  const std::uint32_t bottom = std::min(row.y + row.pass.dy - row.pass.y, image.height);
  for (std::uint32_t y = row.y; y < bottom; ++y) {
    for (std::uint32_t column = x; column < right; ++column) {
      image.set_pixel(column, y, color);
    }
  }
}

bool Canvas::begin_frame(const Frame& frame) {
  dispose();
  frame_ = frame;
  if (frame.dispose != Dispose::previous) {
    return true;
  }
  covered_ = make_image(budget_, frame.width, frame.height, image_.depth);
  for (std::uint32_t y = 0; covered_ && y < frame.height; ++y) {
    for (std::uint32_t x = 0; x < frame.width; ++x) {
      covered_->set_pixel(x, y, image_.pixel(frame.x + x, frame.y + y));
    }
  }
  return covered_.has_value();
}

// Under the first frame lies the blank canvas, so there "previous" acts as "background".
void Canvas::dispose() {
  for (std::uint32_t y = 0; frame_.dispose != Dispose::none && y < frame_.height; ++y) {
    for (std::uint32_t x = 0; x < frame_.width; ++x) {
      image_.set_pixel(frame_.x + x, frame_.y + y, covered_ ? covered_->pixel(x, y) : Rgba{});
    }
  }
  if (covered_) {
    budget_.release_memory(covered_->samples.size());
    covered_.reset();
  }
}

void Canvas::draw(std::uint32_t x, std::uint32_t y, const Rgba& color) {
  x += frame_.x;
  y += frame_.y;
  image_.set_pixel(x, y,
                   frame_.blend == Blend::source
                       ? color
                       : blend_over(color, image_.pixel(x, y), image_.max_sample()));
}

}  // namespace pngvet
