#include "image/image_stream.hpp"

#include <utility>

namespace pngvet {

void ImageStream::reset() {
  stage_ = Stage::unopened;
  scanlines_started_ = false;
  remains_ = {};
  scanlines_.release();
}

void ImageStream::open(const Frame& frame, const Header& header, const Colors& colors) {
  if (!std::exchange(scanlines_started_, true)) {
    scanlines_.start_image(header, colors);
  }
  const bool observes_rows = observer_ != nullptr && observer_->on_frame(frame, header, colors);
  scanlines_.start_frame(frame, observes_rows ? observer_ : nullptr);
  decompressor_.start(wrapper_);
  leftover_.clear();
  stage_ = frame.is_static ? Stage::static_image : Stage::later_frame;
}

void ImageStream::feed(Bytes data) {
  if (!is_open()) {
    return;
  }
  if (leftover_.size() == 0) {
    leftover_start_ = where_;
  }
  leftover_.feed(
      decompressor_.feed(data, where_, [this](Bytes rows) { scanlines_.feed(rows, where_); }));
}

void ImageStream::close() {
  if (!is_open()) {
    return;
  }
  remains_ = remains();
  stage_ = Stage::idle;
  if (decompressor_.finish(where_, observer_)) {
    scanlines_.finish_frame(where_);
  } else {
    reporter_.leave_unchecked(where_);
  }
  if (leftover_.size() > 0) {
    leftover_.report(reporter_, budget_, leftover_start_, "image.padding", "image.hidden-data",
                     message("in {} after the compressed stream", where_.chunk.name()).view());
  }
  if (observer_ != nullptr) {
    observer_->on_frame_end(scanlines_.filters());
  }
}

Message ImageStream::survivors() const {
  if (stage_ == Stage::unopened) {
    return Message("; no rows survive");
  }
  return is_open() ? scanlines_.survivors() : Message();
}

Remains ImageStream::remains() const {
  if (!is_open()) {
    return remains_;
  }
  return {remains_.has_row || scanlines_.has_first_row(),
          remains_.has_all_rows && scanlines_.is_whole(),
          remains_.has_all_ends && decompressor_.ended(),
          remains_.has_further_stream || leftover_.starts_stream()};
}

void ImageStream::abandon() {
  remains_ = remains();
  remains_.has_all_rows = false;
  stage_ = Stage::idle;
  // The index check reports a fault only once, and must forget one that it saw in damaged data.
  scanlines_started_ = false;
}

}  // namespace pngvet
