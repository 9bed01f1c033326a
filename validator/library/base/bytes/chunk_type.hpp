#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <string_view>

#include "bytes/ascii.hpp"
#include "bytes/bytes.hpp"

namespace pngvet {

/// The four bytes that name a chunk. The case of each letter is a property bit.
class ChunkType {
 public:
  constexpr ChunkType() = default;
  constexpr ChunkType(const char (&name)[5])  // NOLINT(*-avoid-c-arrays): takes a literal.
      : letters_{name[0], name[1], name[2], name[3]} {}
  explicit ChunkType(Bytes bytes) {
    const std::string_view name = as_text(take(bytes, letters_.size()));
    std::copy(name.begin(), name.end(), letters_.begin());
  }

  /// Empty for a default-constructed type.
  [[nodiscard]] constexpr std::string_view name() const {
    return {letters_.data(), letters_[0] == 0 ? 0 : letters_.size()};
  }
  [[nodiscard]] bool is_all_letters() const {
    return std::all_of(letters_.begin(), letters_.end(), [](char c) { return is_letter(c); });
  }
  [[nodiscard]] constexpr bool is_ancillary() const { return is_lower(letters_[0]); }
  [[nodiscard]] constexpr bool is_critical() const { return !is_ancillary(); }
  [[nodiscard]] constexpr bool is_private() const { return is_lower(letters_[1]); }
  [[nodiscard]] constexpr bool has_reserved_bit() const { return is_lower(letters_[2]); }
  [[nodiscard]] constexpr bool is_safe_to_copy() const { return is_lower(letters_[3]); }

  constexpr bool operator==(const ChunkType& other) const { return code() == other.code(); }

 private:
  [[nodiscard]] constexpr std::uint32_t code() const {
    return std::bit_cast<std::uint32_t>(letters_);
  }

  std::array<char, 4> letters_{};
};

}  // namespace pngvet
