#include "decode/row_stream.hpp"

#include "decode/canvas.hpp"
#include "decode/pixels.hpp"
#include "decode/render.hpp"

namespace pngvet {

bool RowStream::begin() {
  const unsigned depth = options_.depth.value_or(decoded_depth(header_));
  if (needs_rendering(options_) && !(rendered_ = make_image(budget_, header_.width, 1, depth))) {
    return false;
  }
  decoded_ = make_image(budget_, header_.width, 1, decoded_depth(header_));
  if (decoded_) {
    sink_.begin({header_.width, header_.height, depth, {}});
  }
  return decoded_.has_value();
}

void RowStream::add_row(const Row& row) {
  if (!decoded_ && (row.y > 0 || !begin())) {
    return;
  }
  expander_.expand(row.bytes, 0, decoded_->samples);
  if (rendered_) {
    render(*decoded_, *rendered_, header_, colors_, options_);
  }
  sink_.row((rendered_ ? rendered_ : decoded_)->samples);
}

void deliver_rows(const Image& image, RowSink& sink) {
  sink.begin({image.width, image.height, image.depth, {}});
  for (Bytes rest = image.samples; !rest.empty();) {
    sink.row(take(rest, image.samples.size() / image.height));
  }
}

}  // namespace pngvet
