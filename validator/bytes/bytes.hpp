#pragma once

#include <algorithm>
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

/// Splits off the first `count` bytes, or all of them if there are fewer.
inline Bytes take(Bytes& bytes, std::uint64_t count) {
  const Bytes front = bytes.first(std::min<std::uint64_t>(count, bytes.size()));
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
