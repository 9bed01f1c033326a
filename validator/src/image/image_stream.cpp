#include "image/image_stream.hpp"

#include <utility>

namespace pngvet {

void ImageStream::reset() {
  started_ = false;
  open_ = false;
  scanlines_.release();
}

void ImageStream::open(const Frame& frame, const Header& header, const Colors& colors) {
  close();
  if (!std::exchange(started_, true)) {
    scanlines_.start_image(header, colors);
  }
  const bool observes_rows = observer_ != nullptr && observer_->on_frame(frame, header, colors);
  scanlines_.start_frame(frame, observes_rows ? observer_ : nullptr);
  // The edition with one filter for the whole image is also the one without zlib.
  decompressor_.start(header.image_filter == nullptr ? Wrapper::zlib : Wrapper::none);
  leftover_.clear();
  open_ = true;
}

void ImageStream::feed(Bytes data) {
  if (!open_) {
    return;
  }
  if (leftover_.size() == 0) {
    leftover_start_ = where_;
  }
  leftover_.feed(
      decompressor_.feed(data, where_, [this](Bytes rows) { scanlines_.feed(rows, where_); }));
}

void ImageStream::close() {
  if (!std::exchange(open_, false)) {
    return;
  }
  if (decompressor_.finish(where_)) {
    scanlines_.finish_frame(where_);
  } else {
    session_.leave_unchecked(where_);
  }
  if (leftover_.size() > 0) {
    leftover_.report(session_, leftover_start_, "image.padding", "image.hidden-data",
                     message("in {} after the compressed stream", where_.chunk.name()).view());
  }
  if (observer_ != nullptr) {
    observer_->on_frame_end(scanlines_.filters());
  }
}

}  // namespace pngvet
