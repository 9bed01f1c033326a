#pragma once

#include <deque>

#include "edit/checked_output.hpp"
#include "encode/pipeline.hpp"
#include "encode/strip.hpp"
#include "plan/survey.hpp"
#include "rebuild/blueprint.hpp"
#include "rebuild/pass_reader.hpp"

namespace pngvet {

/// Follows a survey, and writes each frame's fcTL and data again, strip by strip.
///
/// Rows come from the parser as it checks them, so a file is inflated only once. Those of an
/// interlaced frame come from pass readers, once the parser has seen all of the frame. Only a few
/// strips are in memory, whatever the height.
class FrameEncoder final : public Follower {
 public:
  /// The bytes that it needs beyond its fixed state, which are none for an ordinary width.
  static std::uint64_t memory_for(const Header& header);

  FrameEncoder(Source& source, const Blueprint& blueprint, Pipeline& pipeline,
               CheckedOutput& output)
      : source_(source), blueprint_(blueprint), pipeline_(pipeline), output_(output) {}
  FrameEncoder(const FrameEncoder&) = delete;
  FrameEncoder& operator=(const FrameEncoder&) = delete;
  ~FrameEncoder() override { pipeline_.abandon(); }

  /// Waits until all strips are written.
  void finish() { pipeline_.wait(0); }

 private:
  struct StripJob final : Pipeline::Job {
    explicit StripJob(FrameEncoder& encoder) : owner(encoder) {}
    void prepare() override { strip.encode(); }
    void commit() override { owner.write(*this); }

    FrameEncoder& owner;
    Frame frame;
    Strip strip;
  };

  void on_chunk(const Location& where, std::uint32_t /*data_length*/) override {
    latest_chunk_ = where.offset;
  }
  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override;
  void on_row(const Row& row) override;
  void on_stream(const Location& last, const StreamSummary& summary) override;

  /// The room for the frame's next row. `end_row` must follow once it is filled.
  std::span<std::uint8_t> begin_row();
  void end_row(std::span<std::uint8_t> row);

  // Only `commit` calls these, and only they use the members after `output_`.
  void write(StripJob& job);
  void write_control(const Frame& frame);

  Source& source_;
  const Blueprint& blueprint_;
  Pipeline& pipeline_;
  std::uint64_t latest_chunk_ = 0;
  std::optional<std::uint64_t>
      interlaced_at_;  // The first chunk of a frame that waits for its end.
  std::deque<PassReader> passes_;
  Frame frame_;
  bool is_frame_new_ = true;
  std::deque<StripJob> jobs_;  // They are used in turn.
  std::size_t jobs_begun_ = 0;
  StripJob* filling_ = nullptr;

  CheckedOutput& output_;
  std::uint32_t sequence_number_ = 0;
  std::uint32_t adler_ = 1;
  Buffer stream_;
  Buffer chunks_;
};

}  // namespace pngvet
