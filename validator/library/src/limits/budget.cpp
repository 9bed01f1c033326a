#include "limits/budget.hpp"

namespace pngvet {

void Budget::reset() {
  image_inflated_ = 0;
  metadata_inflated_ = 0;
  memory_used_ = 0;
  padding_ = 0;
}

std::uint64_t Budget::allowance(StreamKind kind) const {
  return kind == StreamKind::image ? limits_.max_inflated - image_inflated_
                                   : limits_.max_metadata - metadata_inflated_;
}

void Budget::spend(StreamKind kind, std::uint64_t bytes, const Location& where) {
  if (bytes <= allowance(kind)) {
    (kind == StreamKind::image ? image_inflated_ : metadata_inflated_) += bytes;
  } else if (kind == StreamKind::image) {
    reporter_.stop("limit.inflated", where,
                   "the image data inflates to more than the limit of {} bytes (--max-inflated)",
                   limits_.max_inflated);
  } else {
    reporter_.stop("limit.metadata", where,
                   "the metadata inflates to more than the limit of {} bytes (--max-metadata)",
                   limits_.max_metadata);
  }
}

bool Budget::reserve_memory(std::uint64_t bytes, const Location& where, std::string_view purpose) {
  if (bytes > limits_.max_memory - memory_used_) {
    reporter_.stop("limit.memory", where,
                   "{} need more than the memory limit of {} bytes (--max-memory)", purpose,
                   limits_.max_memory);
    return false;
  }
  memory_used_ += bytes;
  return true;
}

bool Budget::take_padding(std::uint64_t bytes) {
  const bool fits = bytes <= kMaxPadding - padding_;
  padding_ += fits ? bytes : 0;
  return fits;
}

}  // namespace pngvet
