#include "decode/canvas.hpp"

#include <algorithm>
#include <limits>

#include "bytes/chunk_writer.hpp"
#include "decode/pixels.hpp"

namespace pngvet {
namespace {

/// The buffer is taken when one pixel in this many has arrived. A smaller number would let the
/// waiting rows, which are not charged, add more to the peak.
constexpr std::uint64_t kShareBeforeBuffer = 32;

}  // namespace

std::uint64_t sample_bytes(const Image& image) {
  const std::uint64_t pixels = std::uint64_t{image.width} * image.height;
  const std::uint64_t pixel_size = 4 * (image.depth / 8);
  constexpr std::uint64_t kMost = std::numeric_limits<std::uint64_t>::max();
  return pixels > kMost / pixel_size ? kMost : pixels * pixel_size;
}

bool pay_for(const Image& image, Budget& budget) {
  return budget.reserve_memory(sample_bytes(image), {}, "the decoded pixels");
}

std::optional<Image> make_image(Budget& budget, std::uint32_t width, std::uint32_t height,
                                unsigned depth) {
  Image image{width, height, depth, {}};
  if (!pay_for(image, budget)) {
    return std::nullopt;
  }
  image.samples.resize(sample_bytes(image));
  return image;
}

// Under the first frame lies the blank canvas, so there "previous" acts as "background".
bool Canvas::begin_frame(const Frame& frame) {
  dispose();
  frame_ = frame;
  if (frame.dispose != Dispose::previous || frame.index == 0U) {
    return true;
  }
  covered_ = make_image(budget_, frame.width, frame.height, image_.depth);
  const Image& shown = image();
  for (std::uint32_t y = 0; covered_ && y < frame.height; ++y) {
    for (std::uint32_t x = 0; x < frame.width; ++x) {
      covered_->set_pixel(x, y, shown.pixel(frame.x + x, frame.y + y));
    }
  }
  return covered_.has_value();
}

void Canvas::dispose() {
  for (std::uint32_t y = 0; frame_.dispose != Dispose::none && y < frame_.height; ++y) {
    Image& shown = image();
    for (std::uint32_t x = 0; x < frame_.width; ++x) {
      shown.set_pixel(frame_.x + x, frame_.y + y, covered_ ? covered_->pixel(x, y) : Rgba{});
    }
  }
  if (covered_) {
    budget_.release_memory(covered_->samples.size());
    covered_.reset();
  }
}

void Canvas::add_row(const Row& row) {
  // A later frame follows the whole static image, which has justified the buffer.
  if (image_.samples.capacity() > 0 || !frame_.is_static) {
    take_buffer();
    draw(row);
    return;
  }
  append(waiting_rows_, row.bytes);
  waiting_pixels_ += row.pixels;
  if (waiting_pixels_ >= std::uint64_t{image_.width} * image_.height / kShareBeforeBuffer) {
    take_buffer();
  }
}

Image& Canvas::image() {
  take_buffer();
  reach(image_.height);
  return image_;
}

void Canvas::take_buffer() {
  if (image_.samples.capacity() > 0) {
    return;
  }
  image_.samples.reserve(sample_bytes(image_));
  const std::vector<std::uint8_t> rows = std::exchange(waiting_rows_, {});
  Bytes rest = rows;
  for (unsigned index = 0; index < header_.passes.size(); ++index) {
    const Pass& pass = header_.passes[index];
    const std::uint32_t pixels = pass.columns(image_.width);
    for (std::uint32_t y = pass.y; y < image_.height && pixels > 0 && !rest.empty(); y += pass.dy) {
      draw({take(rest, header_.row_bytes(pixels)), index, pass, y, pixels});
    }
  }
}

void Canvas::reach(std::uint32_t rows) {
  const std::uint64_t size = sample_bytes({image_.width, rows, image_.depth, {}});
  image_.samples.resize(std::max<std::uint64_t>(image_.samples.size(), size));
}

void Canvas::draw(const Row& row) {
  if (last_pass_ && row.pass_index >= *last_pass_) {
    return;
  }
  const std::uint32_t y = frame_.y + row.y;
  reach(std::min(y + row.pass.dy, image_.height));
  for (std::uint32_t column = 0; column < row.pixels; ++column) {
    const std::uint32_t x = frame_.x + row.pass.x + column * row.pass.dx;
    const Rgba color = decode_pixel(row, column, header_, colors_);
    if (last_pass_) {
      fill_block(row, x, color);
    } else if (frame_.blend == Blend::source) {
      image_.set_pixel(x, y, color);
    } else {
      image_.set_pixel(x, y, blend_over(color, image_.pixel(x, y), image_.max_sample()));
    }
  }
}

void Canvas::fill_block(const Row& row, std::uint32_t x, const Rgba& color) {
  // A pass that starts part-way into its grid has the rest of each cell to cover.
  const std::uint32_t right = std::min(x + row.pass.dx - row.pass.x, image_.width);
  const std::uint32_t bottom = std::min(row.y + row.pass.dy - row.pass.y, image_.height);
  for (std::uint32_t y = row.y; y < bottom; ++y) {
    for (std::uint32_t column = x; column < right; ++column) {
      image_.set_pixel(column, y, color);
    }
  }
}

}  // namespace pngvet
