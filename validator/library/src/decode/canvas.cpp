#include "decode/canvas.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <utility>

#include "decode/pixels.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {
namespace {

/// The buffer is taken when one pixel in this many has arrived. A smaller number would let the
/// waiting rows, which are not charged, add more to the peak.
constexpr std::uint64_t kShareBeforeBuffer = 32;

std::span<std::uint8_t> pixels_of(Image& image, std::uint32_t x, std::uint32_t y,
                                  std::uint32_t count) {
  const std::size_t size = image.depth / 2;
  return std::span(image.samples).subspan((std::size_t{y} * image.width + x) * size, count * size);
}

template <std::size_t PixelSize>
void scatter(Bytes pixels, std::span<std::uint8_t> row, std::size_t step) {
  for (std::size_t from = 0, to = 0; from < pixels.size();
       from += PixelSize, to += step * PixelSize) {
    std::memcpy(&row[to], &pixels[from], PixelSize);
  }
}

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
  image.samples.resize(as_size(sample_bytes(image)));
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
  for (std::uint32_t y = 0; covered_ && y < frame.height; ++y) {
    std::ranges::copy(pixels_of(image(), frame.x, frame.y + y, frame.width),
                      pixels_of(*covered_, 0, y, frame.width).begin());
  }
  return covered_.has_value();
}

void Canvas::dispose() {
  for (std::uint32_t y = 0; frame_.dispose != Dispose::none && y < frame_.height; ++y) {
    const std::span<std::uint8_t> shown = pixels_of(image(), frame_.x, frame_.y + y, frame_.width);
    if (covered_) {
      std::ranges::copy(pixels_of(*covered_, 0, y, frame_.width), shown.begin());
    } else {
      std::ranges::fill(shown, 0);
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
  image_.samples.reserve(as_size(sample_bytes(image_)));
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
  image_.samples.resize(std::max(image_.samples.size(), as_size(size)));
}

void Canvas::draw(const Row& row) {
  if (last_pass_ && row.pass_index >= *last_pass_) {
    return;
  }
  const std::uint32_t y = frame_.y + row.y;
  reach(std::min(y + row.pass.dy, image_.height));
  if (!last_pass_ && frame_.blend == Blend::source) {
    replace_pixels(
        row,
        pixels_of(image_, frame_.x, y, frame_.width).subspan(row.pass.x * expander_.pixel_size()));
    return;
  }
  for (std::uint32_t column = 0; column < row.pixels; ++column) {
    const std::uint32_t x = frame_.x + row.pass.x + column * row.pass.dx;
    const Rgba color = decode_pixel(row, column, header_, colors_);
    if (last_pass_) {
      fill_block(row, x, color);
    } else {
      image_.set_pixel(x, y, blend_over(color, image_.pixel(x, y), image_.max_sample()));
    }
  }
}

void Canvas::replace_pixels(const Row& row, std::span<std::uint8_t> target) const {
  if (row.pass.dx == 1) {
    expander_.expand(row.bytes, 0, target);
    return;
  }
  constexpr std::size_t kStrip = 256;
  const std::size_t size = expander_.pixel_size();
  std::array<std::uint8_t, 8 * kStrip> room;
  for (std::size_t first = 0; first < row.pixels; first += kStrip) {
    const std::span strip(room.data(), size * std::min(kStrip, row.pixels - first));
    expander_.expand(row.bytes, first, strip);
    (size == 4 ? scatter<4> : scatter<8>)(strip, target.subspan(first * row.pass.dx * size),
                                          row.pass.dx);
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
