#pragma once

#include "inflate/fast_loop.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Writes deflate's bits, and symbols in its fixed codes (RFC 1951, 3.2.6).
class FixedCodeWriter {
 public:
  /// The lowest bit goes first.
  void put_bits(unsigned value, unsigned count);
  void put_code(HuffmanCode code);

  void begin_block(bool is_last) { put_bits(is_last ? 3 : 2, 3); }
  void put_symbol(unsigned symbol);
  void put_match(Match match);

  /// Fills the last byte with zeros.
  Buffer finish();

 private:
  Buffer bytes_;
  std::uint32_t bits_ = 0;
  unsigned count_ = 0;
};

}  // namespace pngvet
