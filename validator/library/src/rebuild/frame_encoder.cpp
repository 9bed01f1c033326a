#include "rebuild/frame_encoder.hpp"

#include <numeric>

#include "edit/sources.hpp"
#include "edit/zlib_streams.hpp"
#include "writing/compress.hpp"

namespace pngvet {
namespace {

constexpr std::uint64_t kLongestDataChunk = 1U << 30;

/// Searching harder for matches pays in drawings, but not in photographs, which have few. A sample
/// from the middle tells them apart.
int level_for(Bytes filtered) {
  constexpr std::size_t kSample = std::size_t{32} * 1024;
  const bool is_noisy =
      filtered.size() >= 8 * kSample &&
      !compress_within(filtered.subspan(filtered.size() / 2, kSample), 1, kSample / 3);
  return is_noisy ? 1 : 3;
}

}  // namespace

bool FrameEncoder::run(Source& source, const CleanOptions& options) {
  const auto parser =
      std::make_unique<Parser>(options.limits, options.edition, static_cast<Observer*>(this));
  stream_range(source, {}, [&](Bytes piece) { return parser->feed(piece) && fits_; });
  parser->end_input();
  return fits_ && !parser->stopped();
}

bool FrameEncoder::on_frame(const Frame& frame, const Header& header, const Colors& /*colors*/) {
  rows_memory_ = FrameRows::memory_for(header, frame.width, frame.height);
  fits_ = fits_ && rows_memory_ < memory_;
  if (fits_ && (frame.is_static || is_animated_)) {
    frame_ = frame;
    rows_.emplace(header, frame.width, frame.height);
  }
  return rows_.has_value();
}

void FrameEncoder::on_frame_end(const FilterCounts& /*filters*/) {
  if (!rows_) {
    return;
  }
  for (std::uint32_t y = 0; y < frame_.height; ++y) {
    colors_.respell(rows_->row(y), frame_.width);
  }
  const Bytes filtered = rows_->filter(frame_.height, attempt_.variant);
  // The stream is in memory twice for a moment, and then stays there as part of the output.
  const std::uint64_t room = (memory_ - rows_memory_) / 2;
  std::optional<Buffer> stream;
  if (!attempt_.shift) {
    stream = compress_within(filtered, level_for(filtered), room);
  } else if (filtered.size() + filtered.size() / 8 < room) {
    stream = spell_out(filtered, *attempt_.shift);
  }
  rows_.reset();
  fits_ = stream.has_value();
  if (fits_) {
    memory_ -= stream->size();
    write_control();
    write_data(*stream);
  }
}

void FrameEncoder::write_control() {
  if (!is_animated_ || !frame_.index) {
    return;
  }
  const unsigned denominator = frame_.delay_denominator == 0 ? 100 : frame_.delay_denominator;
  const unsigned common = std::gcd(unsigned{frame_.delay_numerator}, denominator);
  Buffer control;
  for (const std::uint32_t field :
       {sequence_number_++, frame_.width, frame_.height, frame_.x, frame_.y,
        (frame_.delay_numerator / common) << 16 | denominator / common}) {
    append_u32(control, field);
  }
  control.insert(control.end(), {static_cast<std::uint8_t>(frame_.dispose),
                                 static_cast<std::uint8_t>(frame_.blend)});
  output_.write_chunk("fcTL", control);
}

void FrameEncoder::write_data(Bytes stream) {
  while (!stream.empty()) {
    const Bytes piece = take(stream, kLongestDataChunk);
    Buffer number;
    if (!frame_.is_static) {
      append_u32(number, sequence_number_++);
    }
    output_.begin_chunk(frame_.is_static ? ChunkType("IDAT") : ChunkType("fdAT"),
                        number.size() + piece.size());
    output_.write(number);
    output_.write(piece);
    output_.end_chunk();
  }
}

}  // namespace pngvet
