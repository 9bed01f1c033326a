#include "encode/strip.hpp"

#include <random>

#include "checksums/checksums.hpp"

namespace pngvet {
namespace {

/// Up to this size, the thorough search takes no longer than starting a program.
constexpr std::uint64_t kSmallFrame = std::uint64_t{64} * 1024;

}  // namespace

void Strip::start(const Header& header, std::uint32_t width, std::uint32_t height) {
  header_ = header;
  row_size_ = as_size(header.row_bytes(width));
  height_ = height;
  rows_before_ = 0;
  make_room();
  std::fill_n(rows_.begin(), row_size_, 0);
}

void Strip::start_below(const Strip& upper) {
  header_ = upper.header_;
  row_size_ = upper.row_size_;
  height_ = upper.height_;
  rows_before_ = upper.rows_before_ + upper.count_;
  rows_.resize(std::max(rows_.size(), row_size_));
  std::ranges::copy(upper.row(upper.count_), rows_.begin());
  make_room();
}

void Strip::make_room() {
  capacity_ = static_cast<std::uint32_t>(
      std::clamp<std::size_t>(kSize / (1 + row_size_), 1, height_ - rows_before_));
  count_ = 0;
  rows_.resize((1 + std::size_t{capacity_}) * row_size_);
}

std::span<std::uint8_t> Strip::add_row() {
  return std::span(rows_).subspan(++count_ * row_size_, row_size_);
}

void Strip::encode(std::uint32_t variant) {
  if (variant != 0) {
    filter(std::nullopt, variant);
    compress(Search::quick, variant / 2 % 4);
    return;
  }
  const bool is_small = std::uint64_t{row_size_} * height_ <= kSmallFrame;
  const bool has_quantities = header_.color_type != ColorType::indexed && header_.bit_depth >= 8;
  if (has_quantities && !is_small) {
    filter(std::nullopt, 0);
    compress(quickest_useful_search());
    return;
  }
  // Filters mostly add noise to indices and icons, but a gradient gains much by them.
  filter(std::nullopt, 0);
  compress(Search::quick);
  const std::size_t with_filters = compressed_.size();
  filter(Filter::none, 0);
  compress(Search::quick);
  if (with_filters < compressed_.size()) {
    filter(std::nullopt, 0);
  }
  compress(Search::thorough);
}

void Strip::filter(std::optional<Filter> forced, std::uint32_t variant) {
  filtered_.resize(count_ * (1 + row_size_));
  std::minstd_rand random(variant);
  for (std::size_t number = 0; number < count_; ++number) {
    forced = variant == 0 ? forced : static_cast<Filter>(1 + random() / 16 % 4);
    filter_row(row(number + 1), row(number), header_.stride(), forced,
               std::span(filtered_).subspan(number * (1 + row_size_)));
  }
  finder_.start(filtered_, 1 + row_size_, header_.stride());
}

Search Strip::quickest_useful_search() {
  constexpr std::size_t kTrial = std::size_t{24} * 1024;
  if (finder_.has_many_runs()) {
    return Search::quick;
  }
  bool has_matched = false;
  Search best = Search::sparse;
  std::uint64_t least = UINT32_MAX;
  const auto try_out = [&](Search search, unsigned least_percent_saved) {
    finder_.restart();
    const std::span<const Sequence> sequences = finder_.next_block(search, kTrial);
    if (const std::uint64_t size = BlockWriter::size_of(filtered_, sequences);
        100 * size < (100 - least_percent_saved) * least) {
      best = search;
      least = size;
      has_matched = sequences.size() > 1;
    }
  };
  // Each saves about twice as much later on, when the window is full.
  try_out(Search::sparse, 0);
  const bool has_whole_pixels = header_.stride() == 3 || header_.stride() == 4;
  if (has_whole_pixels) {
    try_out(Search::pixels, 2);
  }
  if (has_matched || !has_whole_pixels) {
    try_out(Search::quick, 6);
  }
  return best;
}

void Strip::compress(Search search, unsigned empty_blocks) {
  // Two bytes for each leave ample room for the headers, since only the last block can be short.
  static_assert(BlockWriter::kLongestLiteral < 16);
  room_.resize(std::max(room_.size(), 2 * filtered_.size() + 1024));
  BitWriter writer(room_.data());
  // Each of these takes ten bits.
  for (; empty_blocks > 0; --empty_blocks) {
    blocks_.write({}, {}, false, writer);
  }
  for (finder_.restart(); finder_.position() < filtered_.size();) {
    const Bytes data = Bytes(filtered_).subspan(finder_.position());
    const std::span<const Sequence> sequences = finder_.next_block(search);
    blocks_.write(data, sequences, is_bottom() && finder_.position() == filtered_.size(), writer);
  }
  if (!is_bottom()) {
    // A stored block of no bytes ends on a whole byte.
    writer.put(0, 3);
    writer.align();
    writer.put(0xFFFF'0000, 32);
  }
  compressed_ = {room_.data(), writer.align()};
}

std::uint32_t Strip::append_to(Buffer& stream, std::uint32_t adler) const {
  constexpr std::array<std::uint8_t, 2> kZlibHeader{0x78, 0x5E};
  append(stream, is_top() ? Bytes(kZlibHeader) : Bytes{});
  append(stream, compressed_);
  adler = adler_of(filtered_, is_top() ? 1 : adler);
  if (is_bottom()) {
    append_u32(stream, adler);
  }
  return adler;
}

}  // namespace pngvet
