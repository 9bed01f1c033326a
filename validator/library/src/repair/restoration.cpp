#include "repair/restoration.hpp"

#include "edit/zlib_streams.hpp"
#include "framing/framer.hpp"
#include "repair/apple.hpp"
#include "repair/header_search.hpp"
#include "repair/image_bytes.hpp"
#include "repair/streams.hpp"
#include "repair/structure.hpp"
#include "repair/trial.hpp"
#include "rules/registry.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

class Restorer {
 public:
  Restorer(ChunkList& list, const RepairOptions& options, ChangeLog& log)
      : list_(list), options_(options), log_(log) {}

  std::optional<Doubt> restore() {
    join_image_data(list_, log_);
    if (std::optional<Doubt> doubt = convert_cgbi(list_, options_.limits, log_)) {
      return doubt;
    }
    if (std::optional<Doubt> doubt = restore_controls()) {
      return doubt;
    }
    restore_image_bytes(list_, options_.limits.max_inflated, log_);
    const std::optional<Header> header = header_of(list_);
    if (header && list_.chunks[0].proof != FoundChunk::Proof::crc) {
      restore_dimensions(list_, measure_static_image().size, log_);
    }
    trim_palette(list_, log_);
    cap_plays(list_, log_);
    if (std::optional<Doubt> doubt = restore_animation()) {
      return doubt;
    }
    Trial trial(list_, options_);
    if (trial.obstacle && trial.obstacle->rule->basis != Basis::limit) {
      if (const std::optional<std::uint64_t> needed =
              restore_streams(list_, options_.limits, log_)) {
        return Doubt{.reason = "looking for every row in the image data", .needed_memory = *needed};
      }
      trial = Trial(list_, options_);
    }
    if (trial.has(RuleId("deflate.distance-beyond-window").rule())) {
      widen_windows(list_);
      log_.note("declared the window that the image data uses");
      trial = Trial(list_, options_);
    }
    if (trial.obstacle) {
      return Doubt{reason_for(*trial.obstacle), true, trial.obstacle};
    }
    if (trial.has(RuleId("image.too-much-data").rule()) && has_doubtful_size()) {
      return Doubt{"the image data is larger than IHDR says, and nothing proves which is right"};
    }
    note_vouched_chunks();
    return std::nullopt;
  }

 private:
  /// The trial's file has a proper end, so its message can miss the real cause.
  [[nodiscard]] std::string reason_for(const Finding& obstacle) const {
    if (!list_.reaches_iend && list_.rest.size() >= kChunkHeaderSize + kCrcSize) {
      return fmt::format("no chunk can be read from {} before the end",
                         counted(list_.rest.size(), "byte"));
    }
    if (!list_.reaches_iend && obstacle.rule->id.ends_with(".truncated")) {
      return fmt::format("the file is cut short within its image data [{}]", obstacle.rule->id);
    }
    return fmt::format("{} [{}]", obstacle.message, obstacle.rule->id);
  }

  /// Nothing but its CRC vouches for a palette, for transparency or for a frame's place.
  std::optional<Doubt> restore_controls() {
    const std::optional<Header> header = header_of(list_);
    if (header && header->color_type != ColorType::indexed &&
        std::erase_if(list_.chunks, [](const FoundChunk& chunk) {
          return chunk.type() == "PLTE" && chunk.proof != FoundChunk::Proof::crc;
        }) > 0) {
      log_.note_dropped("PLTE", "it is only a suggestion, and its damage cannot be located");
    }
    std::optional<Doubt> doubt;
    for (const FoundChunk& chunk : list_.chunks) {
      const ChunkType type = chunk.type();
      if (chunk.proof != FoundChunk::Proof::crc && !chunk.holds_frame_data() && type != "IHDR") {
        doubt = Doubt{fmt::format("the damage in {} cannot be located", type.name()),
                      chunk.handling().starts_frame() && (!doubt || doubt->allows_salvage)};
      }
    }
    return doubt;
  }

  [[nodiscard]] Inflated measure_static_image() const {
    return measure_stream(static_stream_of(list_), options_.limits.max_inflated);
  }

  /// Whole rows beyond the last are what a lowered height leaves, and so is a wrong CRC.
  [[nodiscard]] bool has_doubtful_size() const {
    const Header header = *header_of(list_);
    const std::uint64_t surplus =
        measure_static_image().size - header.filtered_size(header.width, header.height);
    return surplus > 0 && (list_.chunks[0].proof != FoundChunk::Proof::crc ||
                           surplus % (1 + header.row_bytes(header.width)) == 0);
  }

  std::optional<Doubt> restore_animation() {
    const AnimationCount count = count_animation(list_);
    if (!count.declared ||
        (count.is_in_sequence && *count.declared == count.frames && count.frames > 0)) {
      return std::nullopt;
    }
    const bool claims_more = *count.declared > count.frames && *count.declared <= kMaxInteger;
    if (*count.declared != count.frames &&
        (!list_.reaches_iend || (claims_more && count.has_gap))) {
      return Doubt{"frames are missing"};
    }
    if (count.is_shuffled) {
      ChunkList sorted = list_;
      sort_by_sequence(sorted);
      renumber_animation(sorted);
      const bool is_sorted_sound = !Trial(sorted, options_).obstacle;
      renumber_animation(list_);
      if (is_sorted_sound && !Trial(list_, options_).obstacle) {
        return Doubt{"the frames stand in one order and are numbered in another", false};
      }
      if (is_sorted_sound) {
        list_ = std::move(sorted);
        log_.note("put the animation's chunks in the order of their numbers");
      }
    }
    renumber_animation(list_);
    if (count.frames == 0) {
      log_.note_dropped("acTL", "the file has no frames");
    } else if (*count.declared != count.frames) {
      log_.note(fmt::format("set acTL's count from {} to the file's {}", *count.declared,
                            counted(count.frames, "frame")));
    }
    if (!count.is_in_sequence) {
      log_.note("restored the sequence numbers");
    }
    return std::nullopt;
  }

  void note_vouched_chunks() {
    for (const FoundChunk& chunk : list_.chunks) {
      if (chunk.proof != FoundChunk::Proof::crc) {
        log_.note(fmt::format("restored the CRC of {}, since Adler-32 and the row count hold",
                              chunk.type().name()));
      }
    }
  }

  ChunkList& list_;
  const RepairOptions& options_;
  ChangeLog& log_;
};

}  // namespace

std::optional<Doubt> restore_image(ChunkList& list, const RepairOptions& options, ChangeLog& log) {
  return Restorer(list, options, log).restore();
}

}  // namespace pngvet
