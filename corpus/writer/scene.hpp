#pragma once

#include "writer/deflate_writer.hpp"
#include "writer/dice.hpp"
#include "writer/png.hpp"

namespace corpus {

/// A picture that compresses as real ones do. Bands of grain, noise and flat colour take turns with
/// copies of earlier rows from as far back as a match can reach.
Picture scene(Kind kind, std::uint32_t width, std::uint32_t height, std::uint64_t seed = 1);

// For streams that are written code by code, as rows of 8-bit grey with no filter.

/// A row with its filter byte.
inline constexpr std::size_t kPlainRow = 1001;

/// The next `count` bytes of such rows, for a stream that has inflated to `done` bytes.
Data plain_bytes(std::size_t done, std::size_t count, Dice& dice);

/// Writes literals up to a place where a match of this length lies within one row.
void make_room(DeflateWriter& writer, unsigned length, Dice& dice);

/// The image whose rows the finished stream holds.
Png plain_image(const DeflateWriter& writer);

}  // namespace corpus
