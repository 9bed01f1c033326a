#pragma once

#include "framing/leftover.hpp"
#include "image/scanlines.hpp"
#include "inflate/decompressor.hpp"

namespace pngvet {

/// What a damaged file still has of its image.
struct Remains {
  bool has_row = false;      ///< Of the static image.
  bool has_all_rows = true;  ///< In each frame that has begun.
  bool has_all_ends = true;  ///< Each stream that has begun has come to its Adler-32.
  bool has_further_stream = false;
};

/// The compressed data of one frame after another, however it is divided among chunks.
class ImageStream {
 public:
  enum class Stage : std::uint8_t {
    unopened,      ///< No image data has come.
    static_image,  ///< IDAT's stream is open.
    later_frame,   ///< The stream of a frame in fdAT is open.
    idle,          ///< The latest stream was closed or given up.
  };

  /// `observer` may be null.
  ImageStream(Reporter& reporter, Budget& budget, Decompressor& decompressor, Wrapper wrapper,
              Observer* observer)
      : reporter_(reporter),
        budget_(budget),
        decompressor_(decompressor),
        wrapper_(wrapper),
        observer_(observer),
        scanlines_(reporter, budget) {}

  /// For a new file.
  void reset();

  /// No stream may be open. `header` and `colors` are the same for all frames of a file.
  void open(const Frame& frame, const Header& header, const Colors& colors);
  /// Says which chunk the next bytes come from.
  void enter_chunk(const Location& where) { where_ = where; }
  /// Does nothing unless a stream is open.
  void feed(Bytes data);
  /// The open stream, if any, has had all its data.
  void close();
  /// Stops judging the open stream, whose data has been found untrustworthy.
  void abandon();

  /// For a message about a file that ends here, as in "; 3 of 8 rows survive". It can be empty.
  [[nodiscard]] Message survivors() const;

  [[nodiscard]] Remains remains() const;

  [[nodiscard]] Stage stage() const { return stage_; }

 private:
  [[nodiscard]] bool is_open() const {
    return stage_ == Stage::static_image || stage_ == Stage::later_frame;
  }

  Reporter& reporter_;
  Budget& budget_;
  Decompressor& decompressor_;
  Wrapper wrapper_;
  Observer* observer_;
  Stage stage_ = Stage::unopened;
  bool scanlines_started_ = false;
  Remains remains_;  // Without the open stream.
  Location where_;
  Location leftover_start_;
  Leftover leftover_;
  Scanlines scanlines_;
};

}  // namespace pngvet
