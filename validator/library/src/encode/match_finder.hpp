#pragma once

#include <vector>

#include "encode/deflate_block.hpp"

namespace pngvet {

enum class Search : std::uint8_t {
  sparse,  ///< It looks at few places, and only for long matches. This suits a photograph.
  /// It looks for the same pair of pixels, and never branches on what it finds. This
  /// suits a photograph whose channels change together, as they do after JPEG.
  pixels,
  quick,     ///< It takes the first match that it finds at each place.
  thorough,  ///< It tries many earlier places, and puts a match off if a better one follows.
};

/// Divides filtered rows into literals and matches. The result depends only on the data and on the
/// searches that are asked for, since all arithmetic is on integers.
///
/// Filtered rows differ from text in two ways. Their literals are cheap, so a match must be long
/// enough to save bits at their estimated price. And their runs are long, so the quicker searches
/// remember only the end of a match for later ones.
class MatchFinder {
 public:
  /// `data` holds rows of `row_size` bytes with their filter types, and must last until the last
  /// block.
  void start(Bytes data, std::size_t row_size, std::size_t pixel_size);

  /// Whether much of the data is runs of one byte, as in a drawing.
  [[nodiscard]] bool has_many_runs() const { return has_many_runs_; }
  /// Goes back to the start of the data, and forgets all that it has seen.
  void restart();

  [[nodiscard]] std::size_t position() const { return position_; }
  /// The sequences of a block of up to about `most` bytes. They are good until the next call. A
  /// thorough search cannot share its data with another.
  std::span<const Sequence> next_block(Search search, std::size_t most = SIZE_MAX);

 private:
  struct Found {
    std::size_t length = 0;
    std::size_t distance = 0;
    std::int64_t gain = 0;  ///< In sixteenths of a bit.
  };

  // Each returns where it has stopped.
  template <bool IsSparse>
  std::size_t search_greedily(std::size_t end);
  std::size_t search_pixels(std::size_t end);
  std::size_t search_thoroughly(std::size_t end);

  /// Enters the position in the chains, and returns the distance to the last one like it.
  std::size_t chain(std::size_t at);
  Found best_match_at(std::size_t at, std::size_t to_beat);
  /// Extends the match backwards, and adds the sequences that it needs.
  void take_match(std::size_t at, std::size_t end, std::size_t distance);

  Bytes data_;
  std::size_t row_size_ = 0;
  std::size_t pixel_size_ = 0;
  bool has_many_runs_ = false;
  std::size_t position_ = 0;  // The first byte that no sequence covers.
  std::size_t chained_ = 0;   // No position from here on is in the chains.
  unsigned literal_price_ = 0;
  unsigned unhashed_bits_ = 0;
  unsigned hash_shift_ = 0;
  // Positions are kept modulo 2^16. One that is too old is then as harmless as a wrong hash.
  std::vector<std::uint16_t> latest_;  // By hash.
  std::vector<std::uint16_t>
      earlier_;                      // For each position in the window, the way back to its like.
  std::vector<Sequence> sequences_;  // Only the first `count_` are in use.
  std::size_t count_ = 0;
};

}  // namespace pngvet
