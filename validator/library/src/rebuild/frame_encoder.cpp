#include "rebuild/frame_encoder.hpp"

#include <numeric>
#include <utility>

namespace pngvet {
namespace {

constexpr std::uint64_t kLongestDataChunk = 1U << 30;

}  // namespace

std::uint64_t FrameEncoder::memory_for(const Header& header) {
  // Two parsers and a strip hold two rows each, and four more stages one row and a little.
  const std::uint64_t rows = header.passes.size() == 1 ? 11 : 18;
  const std::uint64_t size = header.row_bytes(header.width);
  return size < Strip::kSize ? 0 : rows * size;
}

void FrameEncoder::begin_frame(const Frame& frame) {
  frame_ = frame;
  is_frame_new_ = true;
}

void FrameEncoder::add_row(Bytes row) {
  const std::span<std::uint8_t> room = begin_row();
  std::ranges::copy(row, room.begin());
  blueprint_.colors->respell(room, frame_.width);
  if (filling_->strip.is_full()) {
    pipeline_.add(*filling_);
  }
}

std::span<std::uint8_t> FrameEncoder::begin_row() {
  if (is_frame_new_ || filling_->strip.is_full()) {
    const std::size_t depth = memory_for(blueprint_.header) > 0 ? 1 : pipeline_.depth();
    pipeline_.wait(depth - 1);
    // A strip that was left half filled is not in the pipeline, and so is used again.
    const bool takes_next = filling_ == nullptr || filling_->strip.is_full();
    StripJob& job = !takes_next            ? *filling_
                    : jobs_.size() < depth ? jobs_.emplace_back(*this)
                                           : jobs_[jobs_begun_ % depth];
    jobs_begun_ += takes_next ? 1 : 0;
    job.frame = frame_;
    std::exchange(is_frame_new_, false)
        ? job.strip.start(blueprint_.header, frame_.width, frame_.height)
        : job.strip.start_below(filling_->strip);
    filling_ = &job;
  }
  return filling_->strip.add_row();
}

void FrameEncoder::write(StripJob& job) {
  if (job.strip.is_top() && blueprint_.is_animated && job.frame.index) {
    write_control(job.frame);
  }
  std::uint32_t adler = 0;
  std::uint32_t number = 0;
  output_.write_harmless([&](std::uint32_t variant) {
    if (variant != 0) {
      job.strip.encode(variant);
    }
    stream_.clear();
    chunks_.clear();
    adler = job.strip.append_to(stream_, adler_);
    number = sequence_number_;
    for (Bytes rest = stream_; !rest.empty();) {
      Buffer head;
      if (!job.frame.is_static) {
        append_u32(head, number++);
      }
      append_chunk(chunks_, job.frame.is_static ? ChunkType("IDAT") : ChunkType("fdAT"), head,
                   take(rest, kLongestDataChunk));
    }
    return Bytes(chunks_);
  });
  adler_ = adler;
  sequence_number_ = number;
}

void FrameEncoder::write_control(const Frame& frame) {
  const unsigned denominator = frame.delay_denominator == 0 ? 100 : frame.delay_denominator;
  const unsigned common = std::gcd(unsigned{frame.delay_numerator}, denominator);
  Buffer control;
  for (const std::uint32_t field :
       {sequence_number_++, frame.width, frame.height, frame.x, frame.y,
        (frame.delay_numerator / common) << 16 | denominator / common}) {
    append_u32(control, field);
  }
  control.insert(control.end(), {static_cast<std::uint8_t>(frame.dispose),
                                 static_cast<std::uint8_t>(frame.blend)});
  output_.write_chunk("fcTL", control);
}

}  // namespace pngvet
