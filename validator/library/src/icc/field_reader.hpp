#pragma once

#include "bytes/gather.hpp"

namespace pngvet {

/// Picks single fields out of a stream that goes by once. Each must lie behind the one before.
class FieldReader {
 public:
  static constexpr std::size_t kLongest = 52;

  void want(std::uint64_t offset, std::size_t size) {
    offset_ = offset;
    size_ = size;
    field_.clear();
  }

  /// `data` starts at `position`. The field is good until the next call.
  std::optional<Bytes> next(std::uint64_t position, Bytes data) {
    const std::uint64_t from = offset_ + field_.size();
    if (size_ == 0 || from < position || from - position >= data.size()) {
      return std::nullopt;
    }
    take(data, from - position);
    const std::optional<Bytes> field = field_.record(data, size_);
    size_ = field ? 0 : size_;
    return field;
  }

  [[nodiscard]] std::uint64_t offset() const { return offset_; }

 private:
  std::uint64_t offset_ = 0;
  std::size_t size_ = 0;
  Gather<kLongest> field_;
};

}  // namespace pngvet
