#pragma once

#include "encode/match_finder.hpp"
#include "encode/row_filters.hpp"
#include "image/header.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// Some rows of a frame, which are filtered and compressed apart from all others.
///
/// No match reaches into another strip, and each strip's data ends on a whole byte. So strips can
/// be encoded on any thread and in any order, and their data is simply joined. Where a strip ends
/// depends on the frame's width alone.
class Strip {
 public:
  /// The rows of a strip take up to this many bytes, unless one row is longer. The rows, their
  /// filtered form and the tables then about fit in a core's cache.
  static constexpr std::size_t kSize = std::size_t{512} * 1024;

  /// Starts the top strip of a frame.
  void start(const Header& header, std::uint32_t width, std::uint32_t height);
  /// Starts the strip below `upper`, which may be this one.
  void start_below(const Strip& upper);

  /// The room for the next row.
  std::span<std::uint8_t> add_row();
  [[nodiscard]] bool is_full() const { return count_ == capacity_; }
  [[nodiscard]] bool is_top() const { return rows_before_ == 0; }
  [[nodiscard]] bool is_bottom() const { return rows_before_ + capacity_ == height_; }

  /// A `variant` other than 0 draws the filters by lot and shifts all bits, which gives the same
  /// pixels other bytes.
  void encode(std::uint32_t variant = 0);

  /// Appends its part of the frame's zlib stream. `adler` is the checksum of the strips above, and
  /// the result that with this one.
  std::uint32_t append_to(Buffer& stream, std::uint32_t adler) const;

 private:
  void make_room();
  [[nodiscard]] Bytes row(std::size_t number) const {
    return Bytes(rows_).subspan(number * row_size_, row_size_);
  }
  void filter(std::optional<Filter> forced, std::uint32_t variant);
  /// The search that repays its time, judged by the first rows.
  Search quickest_useful_search();
  void compress(Search search, unsigned empty_blocks = 0);

  Header header_;
  std::size_t row_size_ = 0;
  std::uint32_t height_ = 0;
  std::uint32_t rows_before_ = 0;
  std::uint32_t capacity_ = 0;
  std::uint32_t count_ = 0;
  Buffer rows_;  // The row above the strip comes first.
  Buffer filtered_;
  Buffer room_;
  Bytes compressed_;
  MatchFinder finder_;
  BlockWriter blocks_;
};

}  // namespace pngvet
