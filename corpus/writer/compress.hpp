#pragma once

// A compressor of our own, so that the cases do not depend on the zlib that is installed.

#include <cstdint>

#include "writer/deflate_writer.hpp"

namespace corpus {

enum class Blocks : std::uint8_t { stored, fixed, dynamic, mixed };

struct Compression {
  Blocks blocks = Blocks::fixed;
  unsigned window_bits = 15;
  std::size_t block_size = 65535;  ///< Inflated bytes; at most 65535.
  unsigned longest_match = 258;    ///< Below 3, there are only literals.
  bool skews_codes = false;        ///< The codes ignore the counts, and so some get long.
  bool fits_header = false;        ///< A dynamic header lists and codes no more than it needs.
  bool flushes = false;            ///< An empty block follows each but the last.
};

DeflateWriter deflate(const Data& content, const Compression& compression = {});

/// Two header bytes whose check bits are right.
Data zlib_header(unsigned window_bits = 15, unsigned method = 8, unsigned flags = 0);

/// The stream with a zlib header and the Adler-32 of its content.
Data zlib(const DeflateWriter& writer, unsigned window_bits = 15);

Data compress(const Data& content, const Compression& compression = {});

/// `start`, and then its last byte `count` more times, at about 1,000 to 1.
Data compress_run(const Data& start, std::size_t count);

std::uint32_t crc_of(std::string_view data);

}  // namespace corpus
