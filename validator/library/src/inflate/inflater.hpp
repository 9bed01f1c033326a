#pragma once

#include <cstdint>
#include <memory>

#include "bytes/bytes.hpp"
#include "inflate/block_codes.hpp"
#include "inflate/fast_loop.hpp"
#include "inflate/problem.hpp"

namespace pngvet {

struct BlockCounts {
  std::uint64_t stored = 0;
  std::uint64_t fixed = 0;
  std::uint64_t dynamic = 0;
};

/// Where inflating has paused, for an editor that ends the stream there. Places count in bits from
/// the stream's start.
struct InflatePosition {
  enum class Block : std::uint8_t { stored, fixed, dynamic };

  Block block = Block::stored;
  std::uint64_t block_start = 0;
  std::uint64_t symbol_start = 0;  ///< Of the latest literal or match.
  std::uint64_t here = 0;
  Match match;               ///< The latest.
  HuffmanCode end_of_block;  ///< In a dynamic block.
};

/// Inflates bare deflate (RFC 1951) from pieces of any size, in fixed memory, and judges it.
///
/// It acts on each element as soon as its last bit arrives. So the output and the problems that a
/// prefix of the stream yields do not depend on how the prefix was split.
class Inflater {
 public:
  struct Result {
    Step step;     ///< Never `next`.
    Bytes output;  ///< Good until the next call.
  };

  /// `batch` is the most output, beyond one match, that a call hands over.
  explicit Inflater(std::size_t batch, FastLoop fast_loop = best_fast_loop());

  void start(unsigned window);

  /// Takes bytes off `input`. Once the stream has ended, `input` holds what follows it.
  Result inflate(Bytes& input, ProblemSlot& problem);

  /// Like `inflate`, but it pauses at the latest with the symbol that brings the output to `most`
  /// bytes. Only a stream that is read in this way keeps its `position`.
  Result inflate_up_to(std::uint64_t most, Bytes& input, ProblemSlot& problem);
  [[nodiscard]] InflatePosition position() const;

  [[nodiscard]] const BlockCounts& blocks() const { return blocks_; }

 private:
  enum class Stage : std::uint8_t { block_header, stored_header, stored, code_header, symbols };

  [[nodiscard]] std::uint64_t bits_used() const;
  Result run(Bytes& input, ProblemSlot& problem);
  void slide_window();
  Step advance(ProblemSlot& problem);
  Step read_block_header(ProblemSlot& problem);
  Step read_stored_header(ProblemSlot& problem);
  Step copy_stored();
  Step read_symbols(ProblemSlot& problem);
  Step read_literal_or_length(ProblemSlot& problem);
  Step finish_match(ProblemSlot& problem);
  Step end_block();

  std::unique_ptr<std::uint8_t[]> buffer_;  // NOLINT(*-avoid-c-arrays): left uninitialised.
  FastLoop fast_loop_;
  InflateCursor cursor_;
  const std::uint8_t* piece_ = nullptr;
  Stage stage_ = Stage::block_header;
  bool last_block_ = false;
  bool noticed_long_length_ = false;
  unsigned stored_left_ = 0;
  std::uint64_t bytes_taken_ = 0;  // Before the current piece.
  InflatePosition position_;
  BlockCounts blocks_;
  // Held apart, so that no block of a parser is large enough for the allocator to map it afresh.
  std::unique_ptr<BlockCodes> codes_{new BlockCodes};
};

}  // namespace pngvet
