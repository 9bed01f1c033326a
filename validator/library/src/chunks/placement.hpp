#pragma once

#include <array>
#include <bitset>
#include <cstdint>

#include "chunks/chunk_spec.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

enum class Position : std::uint8_t { in_place, misplaced, duplicate };

/// Enforces the count and the place that the chunk table gives each type.
class Placement {
 public:
  Placement(Reporter& reporter, ChunkTable table) : reporter_(reporter), table_(table) {}

  void reset();

  /// For an image that may have no PLTE, so that no chunk is out of place on account of one.
  void rule_out_plte() { orders_by_plte_ = false; }

  /// `spec` is null for an unknown chunk.
  Position add(const ChunkSpec* spec, const Location& where);

  void note_damaged(const ChunkSpec& spec) { damaged_.set(row_of(spec)); }

  /// Null if there has been no such chunk.
  [[nodiscard]] const Location* first(const ChunkSpec& spec) const;
  /// Faulty and damaged chunks included.
  [[nodiscard]] std::uint64_t count(ChunkType type) const;
  [[nodiscard]] bool saw(ChunkType type) const { return count(type) > 0; }
  /// Whether a chunk of the type had a wrong CRC, and so never reached its checker.
  [[nodiscard]] bool saw_damaged(ChunkType type) const;
  /// How many chunks have begun.
  [[nodiscard]] std::uint64_t chunks() const { return chunks_; }

 private:
  [[nodiscard]] std::size_t row_of(const ChunkSpec& spec) const;
  bool is_in_place(const ChunkSpec& spec, const Location& where);
  void report_those_before_plte();

  Reporter& reporter_;
  ChunkTable table_;
  std::uint64_t chunks_ = 0;
  ChunkType previous_;
  bool orders_by_plte_ = true;
  bool saw_plte_ = false;
  bool saw_idat_ = false;
  std::array<std::uint64_t, kMaxChunkSpecs> counts_{};
  std::bitset<kMaxChunkSpecs> damaged_;
  std::array<Location, kMaxChunkSpecs> first_;
};

}  // namespace pngvet
