#include "image/index_check.hpp"

#include <algorithm>

#include "image/row_batch.hpp"

namespace pngvet {
namespace {

/// The largest index in whole bytes of indices. Compilers turn the inner loop into vector code.
unsigned largest_index(Bytes bytes, unsigned bit_depth) {
  unsigned result = 0;
  for (unsigned shift = 0; shift < 8; shift += bit_depth) {
    const auto mask = static_cast<std::uint8_t>(((1U << bit_depth) - 1) << shift);
    std::uint8_t largest = 0;
    for (const std::uint8_t byte : bytes) {
      largest = std::max(largest, static_cast<std::uint8_t>(byte & mask));
    }
    result = std::max(result, unsigned{largest} >> shift);
  }
  return result;
}

}  // namespace

void IndexCheck::start(const Header& header, const Colors& colors) {
  const bool has_palette = header.color_type == ColorType::indexed && colors.palette_size > 0;
  colors_ = &colors;
  bit_depth_ = header.bit_depth;
  checks_range_ = has_palette && colors.palette_size <= header.max_sample();
  checks_histogram_ = has_palette && colors.declared_unused.any();
  if (needed()) {
    mark_suspects();
  }
}

bool IndexCheck::is_fault(unsigned index) const {
  return (checks_range_ && index >= colors_->palette_size) ||
         (checks_histogram_ && colors_->declared_unused[index]);
}

// A run of bits is suspect if either half is, so the table doubles in width until it spans a byte.
void IndexCheck::mark_suspects() {
  const unsigned indices = 1U << bit_depth_;
  for (unsigned index = 0; index < indices; ++index) {
    suspect_[index] = is_fault(index);
  }
  for (unsigned bits = bit_depth_; bits < 8; bits *= 2) {
    const std::array<bool, 256> half = suspect_;
    for (unsigned value = 0; value < 1U << (2 * bits); ++value) {
      suspect_[value] = half[value >> bits] || half[value & ((1U << bits) - 1)];
    }
  }
}

std::size_t IndexCheck::first_suspect(Bytes bytes) const {
  // Whole vectors are cleared at once. The last byte is never among them, as it may hold padding.
  const Bytes bulk = bytes.first(checks_histogram_ ? 0 : (bytes.size() - 1) / 16 * 16);
  const bool bulk_is_sound =
      bulk.empty() || largest_index(bulk, bit_depth_) < colors_->palette_size;
  const Bytes rest = bytes.subspan(bulk_is_sound ? bulk.size() : 0);
  const auto found = std::ranges::find_if(rest, [this](auto byte) { return suspect_[byte]; });
  return bytes.size() - static_cast<std::size_t>(rest.end() - found);
}

std::size_t IndexCheck::pass_sound(Bytes rows, std::span<std::uint8_t> above,
                                   std::uint32_t pixels) const {
  const unsigned padding = (8 - pixels * bit_depth_ % 8) % 8;
  if (padding == 0) {
    return pass_sound_rows(rows, above, {suspect_, suspect_});
  }
  // With the byte's first index in place of its padding, only real pixels can be suspect.
  const unsigned mask = (1U << padding) - 1;
  const unsigned in_every_place = 255 / ((1U << bit_depth_) - 1);
  std::array<bool, 256> in_last_byte{};
  for (unsigned byte = 0; byte < in_last_byte.size(); ++byte) {
    in_last_byte[byte] =
        suspect_[(byte & ~mask) | ((byte >> (8 - bit_depth_)) * in_every_place & mask)];
  }
  return pass_sound_rows(rows, above, {suspect_, in_last_byte});
}

void IndexCheck::check(const Row& row, const Frame& frame, Reporter& reporter,
                       const Location& where) {
  // Going by pixels from the first suspect byte leaves out the padding bits of the last.
  const std::uint64_t first = first_suspect(row.bytes) * (8 / bit_depth_);
  for (std::uint64_t column = first; column < row.pixels && needed(); ++column) {
    const unsigned index = sample_at(row.bytes, column, bit_depth_);
    if (!is_fault(index)) {
      continue;
    }
    const Message pixel =
        message("pixel ({}, {}){}", row.pass.x + column * row.pass.dx, row.y, frame.mention());
    if (index >= colors_->palette_size) {
      checks_range_ = false;
      reporter.report("image.index-out-of-range", where,
                      "{} has palette index {}, but the palette has {}", pixel, index,
                      counted(colors_->palette_size, "entry", "entries"));
    } else {
      checks_histogram_ = false;
      reporter.report("hist.zero-for-used-color", colors_->histogram,
                      "hIST gives palette entry {} frequency 0, but {} uses it", index, pixel);
    }
    mark_suspects();
  }
}

}  // namespace pngvet
