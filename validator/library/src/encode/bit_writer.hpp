#pragma once

#include <cstring>

#include "bytes/bytes.hpp"

namespace pngvet {

/// Writes deflate's bits, the lowest first, into room that the caller has made.
class BitWriter {
 public:
  /// A flush stores a whole word, so the room must reach this far beyond the last byte.
  static constexpr std::size_t kMargin = 8;
  /// A flush leaves up to seven bits, and the word must never be full.
  static constexpr unsigned kMostAdded = 56;

  explicit BitWriter(std::uint8_t* room) : next_(room) {}

  /// `value` has no bit set beyond `count`.
  void add(std::uint64_t value, unsigned count) {
    bits_ |= value << count_;
    count_ += count;
  }
  void flush() {
    const std::uint64_t word = little_endian(bits_);
    std::memcpy(next_, &word, sizeof word);
    next_ += count_ / 8;
    bits_ >>= count_ & ~7U;
    count_ %= 8;
  }
  void put(std::uint64_t value, unsigned count) {
    add(value, count);
    flush();
  }

  /// Fills the last byte with zeros, and returns the end of what is written.
  std::uint8_t* align() {
    put(0, (8 - count_) % 8);
    return next_;
  }

 private:
  std::uint8_t* next_;
  std::uint64_t bits_ = 0;
  unsigned count_ = 0;
};

}  // namespace pngvet
