#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace pngvet {

using Bytes = std::span<const std::uint8_t>;

inline constexpr std::string_view kSignature = "\x89PNG\r\n\x1A\n";

/// The cap on the specification's four-byte unsigned integers.
inline constexpr std::uint32_t kMaxInteger = 0x7FFF'FFFF;

inline std::string_view as_text(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline Bytes as_bytes(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Converts between the machine's byte order and the lowest byte first, either way.
template <class Word>
constexpr Word little_endian(Word word) {
  if constexpr (std::endian::native == std::endian::big) {
    Word swapped = 0;
    for (std::size_t byte = 0; byte < sizeof word; ++byte, word >>= 8) {
      swapped = static_cast<Word>(swapped << 8 | (word & 0xFFU));
    }
    return swapped;
  }
  return word;
}

/// A count as a size in memory. One that a 32-bit machine cannot hold becomes the largest, so that
/// asking for it fails and does not wrap around.
constexpr std::size_t as_size(std::uint64_t count) {
  constexpr std::uint64_t kLargest = SIZE_MAX;
  return static_cast<std::size_t>(std::min(count, kLargest));
}

/// Splits off the first `count` bytes, or all of them if there are fewer.
inline Bytes take(Bytes& bytes, std::uint64_t count) {
  const Bytes front = bytes.first(std::min(as_size(count), bytes.size()));
  bytes = bytes.subspan(front.size());
  return front;
}

/// Splits off a field that a NUL ends, and drops the NUL.
struct Field {
  Bytes bytes;
  bool terminated = false;
};

inline Field take_field(Bytes& bytes) {
  const Bytes front = take(bytes, as_text(bytes).find('\0'));
  return {front, !take(bytes, 1).empty()};
}

}  // namespace pngvet
