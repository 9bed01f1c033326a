#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "bytes/bytes.hpp"

namespace pngvet::bench {

/// A valid file, taken apart beforehand so that the floor and zlib pay for no parsing.
struct BenchFile {
  explicit BenchFile(std::string content);

  struct Stream {
    std::vector<std::uint8_t> compressed;
    std::size_t inflated = 0;
  };

  std::string bytes;
  std::vector<std::pair<std::size_t, std::size_t>> under_crc;  ///< Offset and size, for each chunk.
  std::vector<Stream> frames;
};

// Each does its whole job on one file, reusing what state it can, and returns whether it succeeded.

bool run_pngvet(const BenchFile& file);
/// libdeflate's CRC-32 of every chunk, and its zlib decompression of each frame into one buffer.
bool run_floor(const BenchFile& file);
/// The same with zlib, streaming through a buffer of 32 KiB.
bool run_zlib(const BenchFile& file);
/// These two decode the static image's rows, with no conversion.
bool run_libpng(const BenchFile& file);
bool run_libspng(const BenchFile& file);

/// Only the search of the file's raw bytes for embedded content, which is a part of `run_pngvet`.
bool run_scanner(const BenchFile& file);

// These decode the static image to RGBA, row by row where it is not interlaced.
bool decode_with_pngvet(const BenchFile& file);
bool decode_with_libpng(const BenchFile& file);
bool decode_with_libspng(const BenchFile& file);

}  // namespace pngvet::bench
