#include "plan/draft.hpp"

#include "framing/leftover.hpp"

namespace pngvet {
namespace {

/// A GIF of one pixel takes this many bytes.
constexpr std::uint64_t kSmallestPicture = 26;

}  // namespace

void Draft::drop(const SeenChunk& chunk, std::string_view reason) {
  if (!plan.marked.contains(chunk.number)) {
    plan.marked.insert(chunk.number);
    log.note_dropped(chunk.where.chunk.name(), reason);
  }
  warn_of_lost_orientation(chunk);
  // What the known types hold has its own warning.
  if (const ChunkType type = chunk.where.chunk; spec_of(type).type != type) {
    const Range data = data_of(chunk.where);
    if (data.size >= kSmallestPicture) {
      warn_of_lost_picture({data.offset, std::min(data.size, kTellingBytes)},
                           fmt::format("in {}", type.name()));
    }
  }
}

void Draft::outdate(ChunkType type, std::string_view reason, std::uint64_t count) {
  if (std::ranges::count(plan.outdated, type) == 0) {
    plan.outdated.push_back(type);
    log.note_dropped(type.name(), reason, count);
  }
}

bool Draft::needs_old_palette(ChunkType type) const {
  const Handling& handling = handling_of(type);
  const bool is_indexed = static_cast<ColorType>(image.color_type) == ColorType::indexed;
  return !selection.keeps_palette && handling.use < Use::alpha &&
         (handling.entry_size > 0 || (handling.names_entry && is_indexed));
}

void Draft::warn_of_loss(ChunkType type, Range data) {
  const Handling& handling = handling_of(type);
  data.size = std::min(data.size, kTellingBytes);
  if (!handling.loss.empty() &&
      (handling.is_missed == nullptr || handling.is_missed(read_range(source, data), image))) {
    log.warn(fmt::format("lost with {1}: {0}; --keep {2}{1} keeps the chunk", handling.loss,
                         type.name(), needs_old_palette(type) ? "PLTE," : ""));
  }
}

void Draft::warn_of_lost_picture(Range data, std::string_view place) {
  Leftover leftover;
  stream_range(source, data, [&](Bytes piece) {
    leftover.feed(piece);
    return !leftover.has_picture();
  });
  if (leftover.has_picture()) {
    const Message what = leftover.other_file();
    log.warn(fmt::format("a second image {} is discarded ({})", place,
                         what.view().empty() ? "another format" : what.view()));
  }
}

void Draft::warn_of_other_decoders(ChunkType type) {
  const Handling& handling = handling_of(type);
  if (handling.is_disputed || (handling.shown != Shown::never && handling.use >= Use::display)) {
    log.warn(
        fmt::format("decoders differ on a faulty {}, so some may now show the image differently{}",
                    type.name(), handling.use == Use::alpha ? ", pngvet decode among them" : ""));
  }
}

void Draft::warn_of_lost_orientation(const SeenChunk& chunk) {
  const ChunkType type = chunk.where.chunk;
  if (chunk.turns_image) {
    log.warn(fmt::format(
        "the orientation in {}{}{} is lost; browsers ignore it there, but other programs turn the "
        "image by it",
        handling_of(type).shown == Shown::never ? "" : "a further ", type.name(),
        handling_of(type).shown == Shown::never ? " (XMP, a raw profile or a draft chunk)" : ""));
  }
}

}  // namespace pngvet
