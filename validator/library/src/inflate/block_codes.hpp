#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "inflate/fast_loop.hpp"
#include "inflate/huffman_table.hpp"
#include "inflate/problem.hpp"

namespace pngvet {

/// The two Huffman codes of a block: fixed (RFC 1951, 3.2.6) or read from its header (3.2.7).
class BlockCodes {
 public:
  void start_stream() {
    noticed_distance_count_ = false;
    long_stream_ = false;
  }

  /// In a short stream, a large table would take longer to build than it saves.
  void expect_input(std::size_t bytes) { long_stream_ = long_stream_ || bytes >= 4096; }

  void use_fixed(InflateCursor& cursor);

  void begin_dynamic() { stage_ = Stage::counts; }
  /// Reads on in the header. Returns `next` once the cursor's tables are ready.
  Step read_dynamic(InflateCursor& cursor, ProblemSlot& problem);

  /// Of the current dynamic block.
  [[nodiscard]] HuffmanCode end_of_block() const { return literal_code_.code_of(kEndOfBlock); }

 private:
  enum class Stage : std::uint8_t { counts, length_code, lengths };

  static constexpr unsigned kQuickIndexBits = 10;
  static constexpr unsigned kLengthCodeBits = 7;
  static constexpr unsigned kFixedLiteralBits = 9;

  Step read_counts(BitReader& input, ProblemSlot& problem);
  Step read_length_code(BitReader& input, ProblemSlot& problem);
  Step read_lengths(BitReader& input, ProblemSlot& problem);
  Step build_tables(InflateCursor& cursor, ProblemSlot& problem);

  Stage stage_ = Stage::counts;
  bool noticed_distance_count_ = false;
  bool long_stream_ = false;
  bool fixed_built_ = false;
  unsigned literal_count_ = 0;
  unsigned distance_count_ = 0;
  unsigned length_code_count_ = 0;
  unsigned lengths_read_ = 0;
  unsigned previous_length_ = 0;
  std::array<std::uint8_t, kCodeLengthAlphabet.size()> length_code_lengths_{};
  CodeLengths literal_code_;
  CodeLengths distance_code_;
  HuffmanTable length_table_;
  HuffmanTable fixed_literals_;
  HuffmanTable fixed_distances_;

  std::array<CodeEntry, std::max(table_size(kQuickIndexBits, kLiteralSymbols),
                                 table_size(kMaxLiteralIndexBits, kLiteralSymbols))>
      literal_entries_;
  std::array<CodeEntry, table_size(kDistanceIndexBits, kDistanceAlphabet.size())> distance_entries_;
  // No code of these three is longer than its index.
  std::array<CodeEntry, 1U << kLengthCodeBits> length_entries_;
  std::array<CodeEntry, 1U << kFixedLiteralBits> fixed_literal_entries_;
  std::array<CodeEntry, kDistanceAlphabet.size()> fixed_distance_entries_;
};

}  // namespace pngvet
