// Gives the pixels another format. On the way, each is RGBA of 16 bits.

#pragma once

#include "pngvet/decode.hpp"
#include "rebuild/frame_reader.hpp"

namespace pngvet {

/// How the frames become the pixels that are stored.
struct Rendering {
  /// Game engines use the colour of a fully transparent pixel, so it stays where it can.
  bool keeps_hidden_colors = false;
  /// Each frame becomes the whole canvas as it is shown, so that none needs transparency to show
  /// those below.
  bool composes = false;
  std::optional<std::array<std::uint8_t, 3>> background{};
};

/// A format in which each of the rendered pixels has an exact value.
struct Conversion {
  Header from;
  ColorType color_type = ColorType::grey;
  unsigned bit_depth = 8;
  std::vector<Rgba> palette{};  ///< In ascending order.
  Rendering rendering{};
};

class PixelSink {
 public:
  virtual ~PixelSink() = default;
  virtual void begin_frame(const Frame& frame) = 0;
  virtual void add_pixels(std::span<const Rgba> row) = 0;
};

/// Turns rows into pixels. A first frame that has become
/// the static image is padded to the canvas.
class Renderer final : public FrameSink {
 public:
  /// The bytes that it and the stages after it need.
  static std::uint64_t memory_for(const Header& header, const Rendering& rendering);

  Renderer(const Original& original, const Rendering& rendering, PixelSink& sink)
      : original_(original), rendering_(rendering), sink_(sink) {}

  void begin_frame(const Frame& frame) override;
  void add_row(Bytes row) override;

 private:
  [[nodiscard]] bool is_composed() const { return rendering_.composes && frame_.index; }
  [[nodiscard]] unsigned max_sample() const {
    return original_.header.bit_depth == 16 ? UINT16_MAX : UINT8_MAX;
  }
  void show_canvas();
  void pass_on_blank_rows(std::uint32_t count);
  void pass_on();

  const Original& original_;
  Rendering rendering_;
  PixelSink& sink_;
  Frame frame_;
  std::uint32_t rows_ = 0;
  std::vector<Rgba> row_;
  std::vector<Rgba> canvas_;
  std::vector<Rgba> earlier_canvas_;
};

/// Stores pixels in the conversion's format.
class Packer final : public PixelSink {
 public:
  Packer(const Conversion& conversion, FrameSink& sink) : conversion_(conversion), sink_(sink) {}

  void begin_frame(const Frame& frame) override { sink_.begin_frame(frame); }
  void add_pixels(std::span<const Rgba> row) override;

 private:
  const Conversion& conversion_;
  FrameSink& sink_;
  Buffer bytes_;
};

}  // namespace pngvet
