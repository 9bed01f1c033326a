#include "chunks/animation.hpp"

#include "chunks/checkers.hpp"
#include "chunks/critical.hpp"

namespace pngvet {
namespace {

using AnimationStage = AnimationState::Stage;

std::uint32_t read_sequence_number(Chunk& chunk) {
  const std::uint32_t number = chunk.u31("sequence number");
  const std::optional<std::uint64_t> expected = chunk.facts().animation.expected_number();
  if (chunk.sound() && expected && number != *expected) {
    chunk.report("apng.out-of-sequence", "{} has sequence number {} (expected {})", chunk.name(),
                 number, *expected);
  }
  return number;
}

void check_latest_frame_has_data(Chunk& chunk) {
  const AnimationState& animation = chunk.facts().animation;
  // Without a header or without IDAT, the first frame's data is already accounted for.
  if (animation.stage() == AnimationStage::awaiting_data && chunk.header() != nullptr) {
    chunk.reporter().report(
        "fctl.without-data", animation.control(), "no IDAT or fdAT follows the fcTL of frame {}{}",
        animation.frames() - 1, chunk.saw("IDAT") ? "" : "; only one fcTL may come before IDAT");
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
  frame.is_foreign = chunk.where().role == Role::foreign;
  frame.is_static = !chunk.saw("IDAT") && index == 0;
  frame.width = chunk.u31("width");
  frame.height = chunk.u31("height");
  frame.x = chunk.u31("x offset");
  frame.y = chunk.u31("y offset");
  if (chunk.sound() && chunk.header() != nullptr) {
    check_region(chunk, frame, *chunk.header());
  }
  frame.delay_numerator = chunk.u16("delay numerator");
  frame.delay_denominator = chunk.u16("delay denominator");
  frame.dispose = static_cast<Dispose>(chunk.u8_up_to(2, "dispose_op", "fctl.bad-dispose-op"));
  frame.blend = static_cast<Blend>(chunk.u8_up_to(1, "blend_op", "fctl.bad-blend-op"));
  return frame;
}

/// An fcTL ends the frame before it, unless that is the static image.
void close_later_frame(ImageStream& image) {
  if (image.stage() == ImageStream::Stage::later_frame) {
    image.close();
  }
}

void abandon_later_frame(ImageStream& image) {
  if (image.stage() == ImageStream::Stage::later_frame) {
    image.abandon();
  }
}

void open_frame(Chunk& chunk, const Frame& frame) {
  // What the end of the static image shows does not depend on this chunk's CRC.
  chunk.image().close();
  chunk.reporter().findings().release();
  chunk.reporter().findings().hold();
  chunk.image().open(frame, *chunk.header(), chunk.colors());
}

}  // namespace

Frame static_frame(const Facts& facts) {
  const std::optional<Frame>& frame = facts.animation.frame();
  const bool is_first_frame =
      facts.animation.stage() == AnimationStage::awaiting_data && frame && frame->is_static;
  return is_first_frame ? *frame
                        : Frame{.width = facts.header->width, .height = facts.header->height};
}

void abandon_animation(Datastream& stream, const Location& cause) {
  stream.services.reporter.leave_unchecked(cause);
  stream.facts.animation.abandon();
  abandon_later_frame(stream.image);
}

// Clause: Third Edition, "acTL Animation Control Chunk".
void check_actl(Chunk& chunk) {
  if (!chunk.has_length(8)) {
    return;
  }
  const std::uint32_t frames = chunk.u31("frames");
  if (frames == 0) {
    chunk.report("actl.zero-frames", "acTL declares 0 frames (at least 1)");
  }
  if (chunk.sound()) {
    chunk.commit([frames](Datastream& stream) { stream.facts.declared_frames = frames; });
  }
  chunk.u31("plays");
}

void check_actl_at_end(Chunk& chunk) {
  const AnimationState& animation = chunk.facts().animation;
  const std::optional<std::uint32_t> declared = chunk.facts().declared_frames;
  if (!declared) {
    const Message count = message("; the file has {}", counted(animation.frames(), "frame"));
    for (const RuleId rule : {RuleId("actl.zero-frames"), RuleId("chunk.integer-too-large")}) {
      chunk.reporter().findings().amend(rule.rule(), "acTL", count.view());
    }
  } else if (animation.stage() != AnimationStage::abandoned && *declared != animation.frames()) {
    chunk.report("actl.wrong-frame-count", "acTL declares {}, but the file has {}",
                 counted(*declared, "frame"), counted(animation.frames(), "frame"));
  } else if (animation.hides_static_image() && animation.stage() == AnimationStage::in_frame &&
             chunk.reporter().result().complete) {
    chunk.report("ambiguous.static-image",
                 "the static image is not a frame of the animation, so programs without animation "
                 "show another picture than browsers");
  }
}

// Clause: Third Edition, "fcTL Frame Control Chunk".
void check_fctl(Chunk& chunk) {
  const Location where = chunk.where();
  if (!chunk.has_length(26)) {
    chunk.commit([where](Datastream& stream) { lose_fctl(stream, where); });
    return;
  }
  const std::uint64_t index = chunk.facts().animation.frames();
  const std::uint32_t number = read_sequence_number(chunk);
  const bool can_be_followed = chunk.sound() && (index == 0 || chunk.saw("IDAT"));
  if (chunk.sound()) {
    check_latest_frame_has_data(chunk);
  }
  const Frame frame = read_frame(chunk, index);
  chunk.commit([=, is_sound = chunk.sound()](Datastream& stream) {
    Reporter& reporter = stream.services.reporter;
    if (!can_be_followed) {
      abandon_animation(stream, where);
    }
    close_later_frame(stream.image);
    stream.facts.animation.count_frame();
    stream.facts.animation.on_control(number, where,
                                      is_sound ? std::optional(frame) : std::nullopt);
    if (!is_sound) {
      reporter.leave_unchecked(where);
    }
    if (std::optional<ImageInfo>& image = reporter.result().image;
        image && where.role != Role::foreign) {
      image->frames = index + 1;
    }
  });
}

void check_fctl_at_end(Chunk& chunk) {
  if (!chunk.saw("acTL")) {
    chunk.report("actl.missing", "the file has fcTL, but no acTL");
  }
  if (chunk.saw("IDAT")) {
    check_latest_frame_has_data(chunk);
  }
}

void lose_fctl(Datastream& stream, const Location& where) {
  stream.services.reporter.leave_unchecked(where);
  close_later_frame(stream.image);
  stream.facts.animation.count_frame();
  stream.facts.animation.on_damage();
}

// Clause: Third Edition, "fdAT Frame Data Chunk".
void check_fdat(Chunk& chunk) {
  const AnimationState& animation = chunk.facts().animation;
  const Location where = chunk.where();
  if (animation.stage() != AnimationStage::abandoned && !chunk.saw("IDAT")) {
    chunk.report("fdat.before-idat", "fdAT must come after IDAT");
  }
  if (!chunk.has_room_for(4, "sequence number")) {
    chunk.commit([where](Datastream& stream) { lose_fdat(stream, where); });
    return;
  }
  const std::uint32_t number = read_sequence_number(chunk);
  if (chunk.sound() && animation.stage() == AnimationStage::no_frame) {
    if (chunk.saw("acTL")) {
      chunk.report("fdat.without-fctl", "fdAT follows IDAT with no fcTL between them");
    } else {
      chunk.report("actl.missing", "the file has fdAT, but no acTL");
    }
  }
  if (!chunk.sound()) {
    chunk.commit([where](Datastream& stream) { abandon_animation(stream, where); });
    return;
  }
  chunk.commit([number](Datastream& stream) { stream.facts.animation.on_frame_data(number); });
  if (animation.stage() == AnimationStage::awaiting_data && animation.frame() &&
      chunk.header() != nullptr) {
    open_frame(chunk, *animation.frame());
  }
  if (chunk.image().stage() == ImageStream::Stage::later_frame) {
    chunk.stream_rest<FrameData>(chunk);
  }
}

void lose_fdat(Datastream& stream, const Location& where) {
  stream.services.reporter.leave_unchecked(where);
  abandon_later_frame(stream.image);
  stream.facts.animation.on_damage();
}

}  // namespace pngvet
