#pragma once

#include <deque>

#include "plan/survey.hpp"
#include "rebuild/pass_reader.hpp"

namespace pngvet {

/// Takes each frame as whole rows, from top to bottom.
class FrameSink {
 public:
  virtual ~FrameSink() = default;
  virtual void begin_frame(const Frame& frame) = 0;
  virtual void add_row(Bytes row) = 0;
};

/// The pixels of the input, as its first reading has found them.
struct Original {
  Header header;
  Colors colors;  ///< With the transparency that browsers use.
  bool is_animated = false;
  /// If set, the static image is left out, and the first frame takes its place.
  bool promotes_first_frame = false;
  bool has_partial_first_frame = false;
};

/// Follows a survey, and passes the frames on.
///
/// Rows come from the parser as it checks them, so a file is inflated only once. Those of an
/// interlaced frame come from pass readers, once the parser has seen all of the frame.
class FrameReader final : public Follower {
 public:
  FrameReader(Source& source, const Original& original, FrameSink& sink)
      : source_(source), original_(original), sink_(sink) {}

 private:
  void on_chunk(const Location& where, std::uint32_t /*data_length*/) override {
    latest_chunk_ = where.offset;
  }
  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override;
  void on_row(const Row& row) override { sink_.add_row(row.bytes); }
  void on_stream(const Location& last, const StreamSummary& summary) override;

  Source& source_;
  const Original& original_;
  FrameSink& sink_;
  std::uint64_t latest_chunk_ = 0;
  std::optional<std::uint64_t>
      interlaced_at_;  // The first chunk of a frame that waits for its end.
  std::deque<PassReader> passes_;
  Frame frame_;
};

}  // namespace pngvet
