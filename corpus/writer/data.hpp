#pragma once

// The writer shares no code with the validator, so that one mistake cannot cancel itself out.

#include <cstdint>
#include <string>
#include <string_view>

namespace corpus {

/// Bytes. A string, so that recipes can join them with +.
using Data = std::string;

inline constexpr std::uint32_t kMax31 = 0x7FFF'FFFF;

inline Data u8(std::uint64_t value) {
  return {static_cast<char>(value)};
}

inline Data u16(std::uint64_t value) {
  return u8(value >> 8) + u8(value);
}

inline Data u32(std::uint64_t value) {
  return u16(value >> 16) + u16(value);
}

inline Data bytes(std::initializer_list<unsigned> values) {
  Data data;
  for (const unsigned value : values) {
    data += u8(value);
  }
  return data;
}

inline Data zeros(std::size_t count) {
  Data data(count, '\0');
  return data;
}

inline Data repeated(std::string_view piece, std::size_t times) {
  Data data;
  for (std::size_t i = 0; i < times; ++i) {
    data += piece;
  }
  return data;
}

/// Text and the NUL that ends it.
inline Data ended(std::string_view text) {
  return Data(text) + '\0';
}

inline unsigned byte_at(std::string_view data, std::size_t index) {
  return static_cast<std::uint8_t>(data.at(index));
}

/// Four bytes, the most significant first.
inline std::size_t number_at(std::string_view data, std::size_t offset) {
  std::size_t value = 0;
  for (std::size_t i = 0; i < 4; ++i) {
    value = value << 8 | byte_at(data, offset + i);
  }
  return value;
}

}  // namespace corpus
