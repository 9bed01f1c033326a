#include "rebuild/frame_reader.hpp"

#include "image/interlacing.hpp"

namespace pngvet {

bool FrameReader::on_frame(const Frame& frame, const Header& header, const Colors& /*colors*/) {
  frame_ = frame;
  // Only a file that has changed since the first reading has a larger frame.
  const bool is_wanted =
      (frame.is_static ? !original_.promotes_first_frame : original_.is_animated) &&
      header.bits_per_pixel() == original_.header.bits_per_pixel() &&
      std::uint64_t{frame.x} + frame.width <= original_.header.width &&
      std::uint64_t{frame.y} + frame.height <= original_.header.height;
  const bool is_interlaced = header.passes.size() > 1;
  interlaced_at_ = is_wanted && is_interlaced ? std::optional(latest_chunk_) : std::nullopt;
  if (is_wanted) {
    Frame shown = frame;
    if (original_.promotes_first_frame && frame.index == 0U) {
      shown.is_static = true;
      // The canvas is blank before the first frame, so blending changes nothing.
      shown.blend = Blend::source;
    }
    sink_.begin_frame(shown);
  }
  return is_wanted && !is_interlaced;
}

void FrameReader::on_stream(const Location& /*last*/, const StreamSummary& summary) {
  const Header& header = original_.header;
  const std::optional<std::uint64_t> start = std::exchange(interlaced_at_, std::nullopt);
  if (!start || summary.inflated < header.filtered_size(frame_.width, frame_.height)) {
    return;
  }
  passes_.resize(header.passes.size());
  for (unsigned pass = 0; pass < passes_.size(); ++pass) {
    passes_[pass].start(source_, *start, header, frame_, pass);
  }
  Buffer row(as_size(header.row_bytes(frame_.width)));
  for (std::uint32_t y = 0; y < frame_.height; ++y) {
    for (PassReader& pass : passes_) {
      if (pass.has_row(y)) {
        spread_pixels(pass.next_row(), header.bits_per_pixel(), row, frame_.width);
      }
    }
    sink_.add_row(row);
  }
}

}  // namespace pngvet
