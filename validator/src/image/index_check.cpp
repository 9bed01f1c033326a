#include "image/index_check.hpp"

#include <algorithm>

namespace pngvet {
namespace {

/// Written so that compilers turn it into vector code.
std::uint8_t largest(Bytes bytes) {
  std::uint8_t result = 0;
  for (const std::uint8_t byte : bytes) {
    result = std::max(result, byte);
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
  if (bit_depth_ == 8 && !checks_histogram_ && largest(bytes) < colors_->palette_size) {
    return bytes.size();
  }
  const auto found = std::ranges::find_if(bytes, [this](auto byte) { return suspect_[byte]; });
  return static_cast<std::size_t>(found - bytes.begin());
}

void IndexCheck::check(const Row& row, Session& session, const Location& where) {
  // Going by pixels from the first suspect byte leaves out the padding bits of the last.
  const std::uint64_t first = first_suspect(row.bytes) * (8 / bit_depth_);
  for (std::uint64_t column = first; column < row.pixels && needed(); ++column) {
    const unsigned index = sample_at(row.bytes, column, bit_depth_);
    if (!is_fault(index)) {
      continue;
    }
    const std::uint64_t x = row.pass.x + column * row.pass.dx;
    if (index >= colors_->palette_size) {
      checks_range_ = false;
      session.report("image.index-out-of-range", where,
                     "pixel ({}, {}) has palette index {}, but the palette has {}", x, row.y, index,
                     counted(colors_->palette_size, "entry", "entries"));
    } else {
      checks_histogram_ = false;
      session.report("hist.zero-for-used-color", colors_->histogram,
                     "hIST gives palette entry {} frequency 0, but pixel ({}, {}) uses it", index,
                     x, row.y);
    }
    mark_suspects();
  }
}

}  // namespace pngvet
