#include "chunks/animation.hpp"

#include <utility>

#include "chunks/checkers.hpp"
#include "chunks/critical.hpp"
#include "session/admission.hpp"

namespace pngvet {
namespace {

/// Faulty ones included, so that one of them does not also put the count out.
std::uint64_t frames_so_far(Chunk& chunk) {
  return chunk.stream().placement.count("fcTL");
}

/// Reads the sequence number. Returns whether the chunk's frame can be judged.
bool follows_sequence(Chunk& chunk) {
  AnimationFacts& animation = chunk.facts().animation;
  const std::uint32_t number = chunk.u31("sequence number");
  const std::uint64_t expected = animation.frame_is_lost ? number : animation.next_sequence_number;
  animation.next_sequence_number = expected + 1;
  if (chunk.sound() && !animation.broken && number != expected) {
    chunk.report("apng.out-of-sequence", "{} has sequence number {} (expected {})", chunk.name(),
                 number, expected);
  }
  if (!chunk.sound()) {
    abandon_animation(chunk.stream());
  }
  return !animation.broken && !animation.frame_is_lost;
}

void report_frame_without_data(Chunk& chunk, std::uint64_t index) {
  const AnimationFacts& animation = chunk.facts().animation;
  // Without a header or without IDAT, the first frame's data is already accounted for.
  if (animation.awaiting_data && !animation.broken && chunk.header() != nullptr) {
    chunk.session().report("fctl.without-data", *animation.awaiting_data,
                           "no IDAT or fdAT follows the fcTL of frame {}{}", index,
                           chunk.saw("IDAT") ? "" : "; only one fcTL may come before IDAT");
  }
}

void check_region(Chunk& chunk, const Frame& frame, const Header& canvas) {
  if (frame.width == 0 || frame.height == 0) {
    chunk.report("fctl.zero-size", "the frame is {} x {} (at least 1 x 1)", frame.width,
                 frame.height);
  } else if (frame.is_static && (frame.x != 0 || frame.y != 0 || frame.width != canvas.width ||
                                 frame.height != canvas.height)) {
    chunk.report("fctl.not-whole-canvas",
                 "the static image's frame is {} x {} at ({}, {}) (must be {} x {} at (0, 0))",
                 frame.width, frame.height, frame.x, frame.y, canvas.width, canvas.height);
  } else if (std::uint64_t{frame.x} + frame.width > canvas.width ||
             std::uint64_t{frame.y} + frame.height > canvas.height) {
    chunk.report("fctl.outside-canvas", "a frame of {} x {} at ({}, {}) leaves the {} x {} canvas",
                 frame.width, frame.height, frame.x, frame.y, canvas.width, canvas.height);
  }
}

Frame read_frame(Chunk& chunk, std::uint64_t index) {
  Frame frame;
  frame.index = index;
  frame.is_static = !chunk.saw("IDAT") && index == 0;
  frame.width = chunk.u31("width");
  frame.height = chunk.u31("height");
  frame.x = chunk.u31("x offset");
  frame.y = chunk.u31("y offset");
  if (chunk.sound() && chunk.header() != nullptr) {
    check_region(chunk, frame, *chunk.header());
  }
  chunk.u16("delay numerator");
  chunk.u16("delay denominator");
  frame.dispose = static_cast<Dispose>(chunk.u8_up_to(2, "dispose_op", "fctl.bad-dispose-op"));
  frame.blend = static_cast<Blend>(chunk.u8_up_to(1, "blend_op", "fctl.bad-blend-op"));
  return frame;
}

void open_frame(Chunk& chunk) {
  AnimationFacts& animation = chunk.facts().animation;
  animation.in_frame_data = true;
  animation.frame_is_open = animation.frame && chunk.header() != nullptr;
  if (animation.frame_is_open) {
    chunk.stream().image.open(*animation.frame, *chunk.header(), chunk.colors());
  }
}

}  // namespace

Frame claim_static_frame(Facts& facts) {
  AnimationFacts& animation = facts.animation;
  const bool is_first_frame = std::exchange(animation.awaiting_data, std::nullopt) &&
                              animation.frame && animation.frame->is_static;
  return is_first_frame ? *animation.frame
                        : Frame{.width = facts.header->width, .height = facts.header->height};
}

void lose_frame(Datastream& stream, ChunkType type) {
  AnimationFacts& animation = stream.facts.animation;
  stream.session.leave_unchecked({});
  // Once an fcTL has come, the open frame is the one before, which has had all its data.
  if (animation.frame_is_open && !animation.awaiting_data && type != "fcTL") {
    stream.image.abandon();
  }
  animation.frame_is_open = false;
  animation.awaiting_data.reset();
  animation.frame_is_lost = true;
}

void abandon_animation(Datastream& stream) {
  stream.session.leave_unchecked({});
  stream.facts.animation.broken = true;
  if (std::exchange(stream.facts.animation.frame_is_open, false)) {
    stream.image.abandon();
  }
}

void check_actl(Chunk& chunk) {
  admit_animation(chunk.session(), chunk.where());
  if (!chunk.has_length(8)) {
    return;
  }
  const std::uint32_t frames = chunk.u31("frames");
  if (frames == 0) {
    chunk.report("actl.zero-frames", "acTL declares 0 frames (at least 1)");
  }
  if (chunk.sound()) {
    chunk.facts().animation.declared_frames = frames;
  }
  chunk.u31("plays");
}

void conclude_actl(Chunk& chunk) {
  const AnimationFacts& animation = chunk.facts().animation;
  if (animation.declared_frames && !animation.broken &&
      *animation.declared_frames != frames_so_far(chunk)) {
    chunk.report("actl.wrong-frame-count", "acTL declares {}, but the file has {}",
                 counted(*animation.declared_frames, "frame"),
                 counted(frames_so_far(chunk), "fcTL chunk"));
  }
}

void check_fctl(Chunk& chunk) {
  AnimationFacts& animation = chunk.facts().animation;
  if (!chunk.has_length(26)) {
    lose_frame(chunk.stream(), chunk.where().chunk);
    return;
  }
  const std::uint64_t index = frames_so_far(chunk) - 1;
  follows_sequence(chunk);
  animation.frame_is_lost = false;
  report_frame_without_data(chunk, index - 1);
  if (index > 0 && !chunk.saw("IDAT")) {
    abandon_animation(chunk.stream());
  }
  const Frame frame = read_frame(chunk, index);
  animation.frame = chunk.sound() ? std::optional(frame) : std::nullopt;
  animation.awaiting_data = chunk.where();
  if (!chunk.sound()) {
    chunk.session().leave_unchecked(chunk.where());
  }
  if (std::optional<ImageInfo>& image = chunk.session().result().image) {
    image->frames = index + 1;
  }
  admit_frames(chunk.session(), chunk.where(), index + 1);
}

void conclude_fctl(Chunk& chunk) {
  if (!chunk.saw("acTL")) {
    chunk.report("actl.missing", "the file has fcTL, but no acTL");
  }
  if (chunk.saw("IDAT")) {
    report_frame_without_data(chunk, frames_so_far(chunk) - 1);
  }
}

void check_fdat(Chunk& chunk) {
  AnimationFacts& animation = chunk.facts().animation;
  if (!animation.broken && !chunk.saw("IDAT")) {
    chunk.report("fdat.before-idat", "fdAT must come after IDAT");
  }
  if (!chunk.has_room_for(4, "sequence number")) {
    lose_frame(chunk.stream(), chunk.where().chunk);
    return;
  }
  if (!follows_sequence(chunk)) {
    return;
  }
  if (std::exchange(animation.awaiting_data, std::nullopt)) {
    open_frame(chunk);
  } else if (!animation.in_frame_data) {
    if (chunk.saw("acTL")) {
      chunk.report("fdat.without-fctl", "fdAT follows IDAT with no fcTL between them");
    } else {
      chunk.report("actl.missing", "the file has fdAT, but no acTL");
    }
    abandon_animation(chunk.stream());
  }
  if (animation.frame_is_open) {
    chunk.stream_rest<FrameData>(chunk);
  }
}

}  // namespace pngvet
