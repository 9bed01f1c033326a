#pragma once

#include <map>
#include <memory>

#include "clean/shown_chunk_plan.hpp"
#include "parser/parser.hpp"

namespace pngvet {

/// Reads a file once, and makes its plan from what the parser reports.
class Planner final : Observer {
 public:
  /// `rows` may be null. Otherwise it is offered the frames.
  Planner(Source& source, const CleanOptions& options, Cleaned& result, Observer* rows = nullptr);

  /// Fills in the result's report, changes and warnings. Empty if the result is a refusal.
  std::optional<Plan> run();

 private:
  /// Enough to reach back over the scanner's lookahead.
  static constexpr std::size_t kRecentChunks = 64;
  /// Further misplaced chunks are dropped. Only sPLT can be that many.
  static constexpr std::size_t kMostMoves = 1024;

  struct Seen {
    NumberedChunk chunk;
    bool turns_image = false;
  };

  void on_chunk(const Location& where, std::uint32_t data_length) override;
  void on_orientation() override;
  void on_finding(const Finding& finding) override;
  void on_stream(const Location& last, const StreamSummary& summary) override;
  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override;
  void on_row(const Row& row) override { rows_->on_row(row); }

  Seen& current() { return recent_.at((chunks_ - 1) % kRecentChunks); }
  Seen* chunk_of(const Finding& finding);
  [[nodiscard]] bool is_stripped(ChunkType type) const;
  void drop(const Seen& seen, std::string_view reason);
  void warn_of_lost_orientation(ChunkType type);
  void trim_ends(const Finding& finding);
  void finish_moves();
  void drop_outdated_chunks();

  Source& source_;
  const CleanOptions& options_;
  Cleaned& result_;
  Observer* rows_;
  ChangeLog log_;
  Plan plan_;
  ShownChunkPlan shown_;
  std::unique_ptr<Parser> parser_;
  bool is_damaged_ = false;
  std::uint64_t chunks_ = 0;
  std::array<Seen, kRecentChunks> recent_;
  /// Of each type that an edition defines, since findings can come long after their chunks.
  std::map<std::string, std::pair<Seen, std::uint64_t>, std::less<>> first_and_count_;
  std::map<std::string, std::uint64_t> unsafe_counts_;
  CriticalPlaces places_;
  unsigned palette_size_ = 0;
  std::vector<Seen> moves_;
  std::uint64_t frame_start_ = 0;
  std::uint64_t frame_size_ = 0;
  std::uint64_t trailer_size_ = 0;
  bool has_credentials_ = false;
};

}  // namespace pngvet
