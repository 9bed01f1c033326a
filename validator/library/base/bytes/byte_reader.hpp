#pragma once

#include <bit>
#include <cstdint>

#include "bytes/bytes.hpp"

namespace pngvet {

/// Reads integers from untrusted bytes. A read past the end yields zeros and touches no memory.
class ByteReader {
 public:
  ByteReader() = default;
  explicit ByteReader(Bytes bytes, std::endian order = std::endian::big)
      : rest_(bytes), order_(order) {}

  std::uint8_t u8() { return static_cast<std::uint8_t>(integer<1>()); }
  std::uint16_t u16() { return static_cast<std::uint16_t>(integer<2>()); }
  std::uint32_t u32() { return integer<4>(); }
  Bytes bytes(std::uint64_t count) { return take(rest_, count); }
  Field field() { return take_field(rest_); }

  ByteReader& skip(std::uint64_t count) {
    take(rest_, count);
    return *this;
  }

  [[nodiscard]] Bytes rest() const { return rest_; }

 private:
  template <unsigned Size>
  std::uint32_t integer() {
    const Bytes source = take(rest_, Size);
    if (source.size() < Size) {
      return 0;
    }
    std::uint32_t value = 0;
    for (unsigned i = 0; i < Size; ++i) {
      value = value << 8 | source[order_ == std::endian::big ? i : Size - 1 - i];
    }
    return value;
  }

  Bytes rest_;
  std::endian order_ = std::endian::big;
};

/// Sample number `index` of packed samples, or 0 beyond their end.
inline unsigned sample_at(Bytes samples, std::uint64_t index, unsigned bit_depth) {
  const std::uint64_t bit = index * bit_depth;
  ByteReader reader(samples);
  reader.skip(bit / 8);
  if (bit_depth == 16) {
    return reader.u16();
  }
  return unsigned{reader.u8()} >> (8 - bit_depth - bit % 8) & ((1U << bit_depth) - 1);
}

}  // namespace pngvet
