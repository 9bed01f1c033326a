#pragma once

#include <vector>

#include "encode/prefix_code.hpp"

namespace pngvet {

/// Some literals, and then a match unless the length is 0.
struct Sequence {
  std::uint32_t literals = 0;
  std::uint16_t length = 0;
  std::uint16_t distance = 0;
};

/// Writes blocks in the fixed code or in codes of their own. It never writes a stored block, whose
/// bytes an uploader could choose. A block covers the start of `data`, as far as its sequences go.
class BlockWriter {
 public:
  /// No block takes more bits for each byte, apart from the few hundred bytes of its header.
  static constexpr unsigned kLongestLiteral = 13;

  /// About how many bytes the block would take.
  static std::uint64_t size_of(Bytes data, std::span<const Sequence> sequences);

  void write(Bytes data, std::span<const Sequence> sequences, bool is_last, BitWriter& writer);

 private:
  /// For each two literals, their codes above their length.
  std::vector<std::uint32_t> pairs_;
};

}  // namespace pngvet
