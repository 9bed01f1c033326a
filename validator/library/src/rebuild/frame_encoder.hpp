#pragma once

#include "edit/checked_output.hpp"
#include "encode/frame_rows.hpp"
#include "parser/parser.hpp"
#include "rebuild/canonical_colors.hpp"

namespace pngvet {

/// One way to encode a picture. Only the first is needed, unless its bytes spell embedded content.
struct Attempt {
  std::uint32_t variant = 0;  ///< It draws the palette's order and the filters.
  /// If set, the data is spelt out in the fixed code after this many empty blocks, and not
  /// compressed.
  std::optional<unsigned> shift;
};

/// Decodes each frame of a sound file, and writes its fcTL and its data anew.
class FrameEncoder final : Observer {
 public:
  /// Without `is_animated`, only the static image is written. `memory` is for rows and new data.
  FrameEncoder(const CanonicalColors& colors, Attempt attempt, bool is_animated,
               std::uint64_t memory, CheckedOutput& output)
      : colors_(colors),
        attempt_(attempt),
        is_animated_(is_animated),
        memory_(memory),
        output_(output) {}

  /// Returns false if the memory is not enough.
  bool run(Source& source, const CleanOptions& options);

 private:
  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override;
  void on_row(const Row& row) override { rows_->add(row); }
  void on_frame_end(const FilterCounts& filters) override;

  void write_control();
  void write_data(Bytes stream);

  const CanonicalColors& colors_;
  Attempt attempt_;
  bool is_animated_;
  std::uint64_t memory_;
  CheckedOutput& output_;
  bool fits_ = true;
  Frame frame_;
  std::uint64_t rows_memory_ = 0;
  std::optional<FrameRows> rows_;
  std::uint32_t sequence_number_ = 0;
};

}  // namespace pngvet
