#pragma once

#include "framing/leftover.hpp"
#include "image/scanlines.hpp"
#include "inflate/decompressor.hpp"

namespace pngvet {

/// The compressed data of one frame after another, however it is divided among chunks.
class ImageStream {
 public:
  /// `observer` may be null.
  ImageStream(Session& session, Decompressor& decompressor, Observer* observer)
      : session_(session), decompressor_(decompressor), observer_(observer), scanlines_(session) {}

  /// For a new file.
  void reset();

  /// Closes the frame before. `header` and `colors` are the same for all frames of a file.
  void open(const Frame& frame, const Header& header, const Colors& colors);
  /// Says which chunk the next bytes come from.
  void enter_chunk(const Location& where) { where_ = where; }
  /// Does nothing unless a frame is open.
  void feed(Bytes data);
  /// The open frame, if any, has had all its data.
  void close();
  /// Stops judging the open frame, whose data has been found untrustworthy.
  void abandon() { open_ = false; }

 private:
  Session& session_;
  Decompressor& decompressor_;
  Observer* observer_;
  bool started_ = false;
  bool open_ = false;
  Location where_;
  Location leftover_start_;
  Leftover leftover_;
  Scanlines scanlines_;
};

}  // namespace pngvet
