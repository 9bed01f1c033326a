#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "pngvet/export.h"
#include "pngvet/policy.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

/// Red, green, blue and alpha. The colour is not multiplied by the alpha.
using Rgba = std::array<std::uint16_t, 4>;

struct PNGVET_API Image {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  unsigned depth = 8;  ///< Bits per sample: 8 or 16.
  /// RGBA, row by row, with 16-bit samples most significant byte first: the raster of a PAM file.
  std::vector<std::uint8_t> samples;

  [[nodiscard]] unsigned max_sample() const { return (1U << depth) - 1; }
  [[nodiscard]] Rgba pixel(std::uint32_t x, std::uint32_t y) const;
  void set_pixel(std::uint32_t x, std::uint32_t y, const Rgba& color);

  bool operator==(const Image&) const = default;
};

/// What precedes the image's `samples` in a PAM file.
PNGVET_API std::string pam_header(const Image& image);

struct DecodeOptions {
  enum class Frames : std::uint8_t {
    static_image,
    one,  ///< The composed frame number `frame`, from 0. A still image counts as one frame.
    all,
  };

  Edition edition = Edition::png3;
  Limits limits;  ///< `max_memory` covers the decoded pixels too.
  Frames frames = Frames::static_image;
  std::uint64_t frame = 0;

  /// Show the static image as it looks after this interlace pass, from 1.
  std::optional<unsigned> pass;
  /// Correct the samples for a display with this exponent.
  std::optional<double> display_gamma;
  /// Composite over this colour, whose 8-bit samples are encoded like the output.
  std::optional<std::array<std::uint8_t, 3>> background;
  /// Composite over the file's background colour. Without one, `background` serves, or else grey.
  bool file_background = false;
  std::optional<unsigned> depth;  ///< 8 or 16.
};

struct Decoded {
  enum class Status : std::uint8_t {
    ok,             ///< The report may still hold faults that a decoder recovers from.
    damaged,        ///< A fault leaves the pixels in doubt.
    over_limit,     ///< A limit stopped the work.
    no_such_frame,  ///< The file has fewer frames.
    no_such_pass,   ///< The file has fewer passes.
  };

  Status status = Status::damaged;
  std::vector<Image> images;  ///< Empty unless the status is `ok`.
  /// No policy applies: `pass` and `fails_policy` say what prevents decoding.
  Report report;
};

/// Takes decoded rows, which are good only if the status turns out `ok`.
class PNGVET_API RowSink {
 public:
  virtual ~RowSink() = default;
  /// An image or a frame begins. `shape` has its size and depth, and no samples.
  virtual void begin(const Image& shape) = 0;
  /// The next row from the top, laid out as in `Image::samples`. It is good only during the call.
  virtual void row(std::span<const std::uint8_t> samples) = 0;
};

/// The reference decoder, for one file.
class PNGVET_API Decoder {
 public:
  /// Throws std::invalid_argument for options that make no sense.
  explicit Decoder(const DecodeOptions& options = {});
  /// The pixels go to `sink`, which must outlive the decoder, and not into the result. A static
  /// image that is not interlaced goes as it arrives, in a few rows of memory. Any other goes at
  /// the end.
  Decoder(const DecodeOptions& options, RowSink& sink);
  Decoder(Decoder&& other) noexcept;
  Decoder& operator=(Decoder&& other) noexcept;
  ~Decoder();

  /// Returns false once further bytes cannot change the result.
  bool feed(std::span<const std::uint8_t> bytes);
  /// Uses the decoder up.
  Decoded finish() &&;

 private:
  class State;
  std::unique_ptr<State> state_;
};

PNGVET_API Decoded decode(std::span<const std::uint8_t> file, const DecodeOptions& options = {});

}  // namespace pngvet
