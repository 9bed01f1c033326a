#include "rebuild/conversion.hpp"

#include "decode/pixels.hpp"

namespace pngvet {

std::uint64_t Renderer::memory_for(const Header& header, const Rendering& rendering) {
  const std::uint64_t rows = 2 + (rendering.composes ? 2 * std::uint64_t{header.height} : 0);
  return std::min(rows * header.width, UINT64_MAX / sizeof(Rgba)) * sizeof(Rgba);
}

void Renderer::begin_frame(const Frame& frame) {
  const Header& header = original_.header;
  frame_ = frame;
  rows_ = 0;
  Frame shown = frame;
  if (frame.is_static || is_composed()) {
    shown.x = shown.y = 0;
    shown.width = header.width;
    shown.height = header.height;
  }
  if (is_composed()) {
    shown.dispose = Dispose::none;
    shown.blend = Blend::source;
    canvas_.resize(std::size_t{header.width} * header.height);
    earlier_canvas_ = frame.dispose == Dispose::previous ? canvas_ : std::vector<Rgba>();
  }
  sink_.begin_frame(shown);
  row_.resize(shown.width);
  pass_on_blank_rows(frame.is_static && !is_composed() ? frame.y : 0);
}

void Renderer::add_row(Bytes row) {
  const Header& header = original_.header;
  const Row whole{.bytes = row, .pixels = frame_.width};
  const bool is_last = ++rows_ == frame_.height;
  if (is_composed()) {
    const std::span<Rgba> shown =
        std::span(canvas_).subspan(std::size_t{frame_.y + rows_ - 1} * header.width + frame_.x);
    for (std::uint32_t x = 0; x < frame_.width; ++x) {
      const Rgba pixel = decode_pixel(whole, x, header, original_.colors);
      shown[x] = frame_.blend == Blend::over ? blend_over(pixel, shown[x], max_sample()) : pixel;
    }
    if (is_last) {
      show_canvas();
    }
    return;
  }
  std::ranges::fill(row_, Rgba{});
  for (std::uint32_t x = 0; x < frame_.width; ++x) {
    row_[x + (frame_.is_static ? frame_.x : 0)] = decode_pixel(whole, x, header, original_.colors);
  }
  pass_on();
  pass_on_blank_rows(is_last && frame_.is_static ? header.height - frame_.y - frame_.height : 0);
}

void Renderer::show_canvas() {
  for (std::span<const Rgba> rest = canvas_; !rest.empty(); rest = rest.subspan(row_.size())) {
    std::ranges::copy(rest.first(row_.size()), row_.begin());
    pass_on();
  }
  if (frame_.dispose == Dispose::previous) {
    canvas_.swap(earlier_canvas_);
  }
  for (std::size_t y = frame_.y;
       frame_.dispose == Dispose::background && y < frame_.y + frame_.height; ++y) {
    std::ranges::fill(std::span(canvas_).subspan(y * row_.size() + frame_.x, frame_.width), Rgba{});
  }
}

void Renderer::pass_on_blank_rows(std::uint32_t count) {
  for (; count > 0; --count) {
    std::ranges::fill(row_, Rgba{});
    pass_on();
  }
}

void Renderer::pass_on() {
  const unsigned most = max_sample();
  Rgba background{0, 0, 0, static_cast<std::uint16_t>(most)};
  for (std::size_t channel = 0; rendering_.background && channel < 3; ++channel) {
    background.at(channel) =
        static_cast<std::uint16_t>(rendering_.background->at(channel) * (most / UINT8_MAX));
  }
  for (Rgba& pixel : row_) {
    pixel = rendering_.background                              ? blend_over(pixel, background, most)
            : pixel[3] == 0 && !rendering_.keeps_hidden_colors ? Rgba{}
                                                               : pixel;
    for (std::uint16_t& sample : pixel) {
      sample = static_cast<std::uint16_t>(sample * (UINT16_MAX / most));
    }
  }
  sink_.add_pixels(row_);
}

void Packer::add_pixels(std::span<const Rgba> row) {
  const ColorType type = conversion_.color_type;
  const unsigned depth = conversion_.bit_depth;
  bytes_.assign((row.size() * channels_of(type) * depth + 7) / 8, 0);
  std::size_t bit = 0;
  const auto put = [&](unsigned value) {
    if (depth == 16) {
      bytes_[bit / 8 + 1] = static_cast<std::uint8_t>(value);
    }
    bytes_[bit / 8] |=
        static_cast<std::uint8_t>(depth == 16 ? value >> 8 : value << (8 - depth - bit % 8));
    bit += depth;
  };
  for (const Rgba& pixel : row) {
    if (type == ColorType::indexed) {
      put(static_cast<unsigned>(std::ranges::lower_bound(conversion_.palette, pixel) -
                                conversion_.palette.begin()));
      continue;
    }
    for (const std::uint16_t sample : std::span(pixel).first(is_grey(type) ? 1 : 3)) {
      put(unsigned{sample} >> (16 - depth));
    }
    if (has_alpha(type)) {
      put(unsigned{pixel[3]} >> (16 - depth));
    }
  }
  sink_.add_row(bytes_);
}

}  // namespace pngvet
