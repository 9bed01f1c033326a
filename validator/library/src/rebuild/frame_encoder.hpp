#pragma once

#include <deque>

#include "edit/checked_output.hpp"
#include "encode/pipeline.hpp"
#include "encode/strip.hpp"
#include "rebuild/blueprint.hpp"

namespace pngvet {

/// Writes each frame's fcTL and data, strip by strip. Only a few strips are in memory, whatever the
/// height.
class FrameEncoder final : public FrameSink {
 public:
  /// The bytes that it needs beyond its fixed state, which are none for an ordinary width.
  static std::uint64_t memory_for(const Header& header);

  FrameEncoder(const Blueprint& blueprint, Pipeline& pipeline, CheckedOutput& output)
      : blueprint_(blueprint), pipeline_(pipeline), output_(output) {}
  FrameEncoder(const FrameEncoder&) = delete;
  FrameEncoder& operator=(const FrameEncoder&) = delete;
  ~FrameEncoder() override { pipeline_.abandon(); }

  void begin_frame(const Frame& frame) override;
  void add_row(Bytes row) override;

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

  /// The room for the frame's next row.
  std::span<std::uint8_t> begin_row();

  // Only `commit` calls these, and only they use the members after `output_`.
  void write(StripJob& job);
  void write_control(const Frame& frame);

  const Blueprint& blueprint_;
  Pipeline& pipeline_;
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
