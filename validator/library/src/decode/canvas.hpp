#pragma once

#include <cstdint>
#include <optional>

#include "decode/row_expander.hpp"
#include "image/colors.hpp"
#include "image/frame.hpp"
#include "limits/budget.hpp"
#include "pngvet/decode.hpp"

namespace pngvet {

/// How many bytes the samples of an image of this size and depth take, or else the largest number.
std::uint64_t sample_bytes(const Image& image);

/// Pays for an image's samples from the memory budget. Returns false if that ended the work.
bool pay_for(const Image& image, Budget& budget);

/// A transparent black image, paid for from the memory budget. Empty if that ended the work.
std::optional<Image> make_image(Budget& budget, std::uint32_t width, std::uint32_t height,
                                unsigned depth);

/// The output buffer of the static image or of an animation.
///
/// A few bytes can declare any size, so the buffer is taken only once a fair share of the pixels
/// has arrived, and filled only as far down as they reach. Until then the rows wait as they came.
class Canvas {
 public:
  /// `blank` has no samples yet, but they are paid for. With `last_pass`, each pixel up to that
  /// pass fills the block that it stands for.
  Canvas(Budget& budget, Image blank, const Header& header, const Colors& colors,
         std::optional<unsigned> last_pass)
      : budget_(budget),
        image_(std::move(blank)),
        header_(header),
        colors_(colors),
        expander_(header, colors),
        last_pass_(last_pass) {}

  /// Disposes of the frame before. Returns false if the memory budget ended the work.
  bool begin_frame(const Frame& frame);
  void add_row(const Row& row);

  /// Only for a canvas whose frame had all its rows.
  Image& image();

 private:
  void take_buffer();
  void reach(std::uint32_t rows);
  void draw(const Row& row);
  void replace_pixels(const Row& row, std::span<std::uint8_t> target) const;
  void fill_block(const Row& row, std::uint32_t x, const Rgba& color);
  void dispose();

  Budget& budget_;
  Image image_;
  const Header& header_;
  const Colors& colors_;
  RowExpander expander_;
  std::optional<unsigned> last_pass_;
  Frame frame_;
  std::optional<Image> covered_;  // What lay under a frame that disposes to "previous".
  std::uint64_t waiting_pixels_ = 0;
  std::vector<std::uint8_t> waiting_rows_;
};

}  // namespace pngvet
