#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>

#include "bytes/bytes.hpp"

namespace pngvet {

/// Collects a bounded number of bytes from a stream that arrives in arbitrary pieces.
template <std::size_t Capacity>
class Gather {
 public:
  // Only bytes that were stored are ever read, so the storage starts untouched.
  Gather() {}  // NOLINT(modernize-use-equals-default)

  /// Moves bytes from `input` until `size` are held. Returns whether they are.
  bool fill(Bytes& input, std::size_t size = Capacity) {
    const std::size_t goal = std::clamp(size, size_, Capacity);
    const Bytes piece = take(input, goal - size_);
    std::copy(piece.begin(), piece.end(), storage_.data() + size_);
    size_ += piece.size();
    return size_ == goal;
  }

  /// Keeps as much of `input` as there is room for.
  void keep(Bytes input) { fill(input); }

  /// The stream's next record of `size` bytes, once it is whole. It lasts until the next call.
  std::optional<Bytes> record(Bytes& input, std::size_t size = Capacity) {
    if (size_ == 0 && input.size() >= size) {
      return take(input, size);
    }
    if (!fill(input, size)) {
      return std::nullopt;
    }
    const Bytes whole = bytes();
    clear();
    return whole;
  }

  void clear() { size_ = 0; }
  [[nodiscard]] Bytes bytes() const { return {storage_.data(), size_}; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::size_t size_ = 0;
  std::array<std::uint8_t, Capacity> storage_;
};

}  // namespace pngvet
