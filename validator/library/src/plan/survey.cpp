#include "plan/survey.hpp"

#include "edit/cure.hpp"
#include "policy/judge.hpp"

namespace pngvet {
namespace {

/// This many reach back over the scanner's lookahead, whose findings come that late.
constexpr std::size_t kRecentChunks = 64;
/// Further misplaced chunks are dropped. Only sPLT can be that many.
constexpr std::size_t kMostMoves = 1024;
/// Further unknown types are counted together.
constexpr std::size_t kMostNamedTypes = 64;

Policy within(Policy policy, const Limits& limits) {
  policy.limits = limits;
  return policy;
}

class Surveyor final : Observer {
 public:
  Surveyor(Draft& draft, const Limits& limits, Follower& follower)
      : draft_(draft),
        follower_(follower),
        parser_(within(draft.demands.policy, limits), draft.edition, this) {}

  bool run() {
    const auto is_enough = [this] {
      return follower_.has_seen_enough() && !is_damaged_ && !parser_.stopped();
    };
    stream_range(draft_.source, {},
                 [&](Bytes piece) { return parser_.feed(piece) && !is_enough(); });
    if (is_enough()) {
      return true;
    }
    draft_.result.report = parser_.finish(draft_.demands.path);
    if (is_damaged_ || !draft_.result.report.complete) {
      refuse(draft_.result, is_damaged_ ? Cleaned::Status::damaged : Cleaned::Status::over_limit,
             prevents_cleaning);
      return false;
    }
    return true;
  }

 private:
  SeenChunk& current() { return recent_.at((chunks_ - 1) % kRecentChunks); }

  void on_chunk(const Location& where, std::uint32_t data_length) override {
    const ChunkType type = where.chunk;
    const std::uint64_t number = chunks_++;
    current() = {{number, where}};
    if (const std::optional<ImageInfo>& image = parser_.image()) {
      draft_.image = *image;
      draft_.honoured.offer(current(), {*image, draft_.palette_size}, draft_.places, draft_.source);
    }
    if (type == "PLTE") {
      draft_.places.plte = number;
      draft_.palette_size = data_length / 3;
    } else if (type == "IDAT") {
      draft_.places.idat = draft_.places.idat.value_or(number);
    }
    if (defines(Edition::png4, type) && !handling_of(type).holds_pixels) {
      auto& [first, count] = draft_.defined[std::string(type.name())];
      first = count++ == 0 || draft_.plan.marked.contains(first.number) ? current() : first;
    }
    select(current());
    follower_.on_chunk(where, data_length);
  }

  void select(const SeenChunk& chunk) {
    const ChunkType type = chunk.where.chunk;
    const Honoured* honoured = draft_.honoured.find(type);
    if ((draft_.selection.omits(type) || draft_.needs_old_samples(type)) &&
        (honoured == nullptr || honoured->chunk.number != chunk.number)) {
      draft_.drop(chunk, draft_.selection.omits(type) || !draft_.selection.changes_format
                             ? draft_.selection.flag
                             : "the pixel format changes");
      draft_.warn_of_loss(type, data_of(chunk.where));
      if (handling_of(type).use == Use::alpha) {
        draft_.warn_of_other_decoders(type);
      }
    } else if (is_unknown_and_unsafe(type) && !draft_.selection.keeps_by_name(type)) {
      const bool is_named = draft_.unsafe_counts.size() < kMostNamedTypes;
      ++draft_.unsafe_counts[std::string(is_named ? type.name() : "a further chunk")];
    }
  }

  void on_orientation() override {
    current().turns_image = true;
    if (draft_.plan.marked.contains(current().number)) {
      draft_.warn_of_lost_orientation(current());
    }
  }

  void on_finding(const Finding& finding) override {
    is_damaged_ =
        is_damaged_ || (finding.severity == Severity::error && prevents_cleaning(finding));
    const Remedy remedy = is_damaged_ ? Remedy::none : remedy_for(finding);
    if (remedy == Remedy::trim) {
      trim_ends(finding);
    } else if (const SeenChunk* chunk = remedy == Remedy::none ? nullptr : chunk_of(finding)) {
      remedy_chunk(*chunk, finding);
    } else if (!is_damaged_ && remedy == Remedy::none &&
               action_for(finding, draft_.demands.policy, draft_.demands.path) == Action::fail) {
      meet_demand(finding);
    }
  }

  /// Only `--drop` removes a chunk that the picture needs. What stays is left for the check of the
  /// output to find.
  void meet_demand(const Finding& finding) {
    const SeenChunk* chunk = chunk_of(finding);
    if (chunk == nullptr || chunk->where.chunk.is_critical()) {
      return;
    }
    const ChunkType type = chunk->where.chunk;
    const std::string_view reason = draft_.reason_for(*finding.rule);
    const Use use = handling_of(type).use;
    // A reader warns of transparency only if its values are wrong, so treat that as an error.
    if (use == Use::alpha && is_rule(finding.rule, "reader.warns")) {
      remedy_chunk(*chunk, finding);
      return;
    }
    if ((use >= Use::alpha && reason == finding.rule->id) ||
        draft_.honoured.claim_demand(chunk->number, finding)) {
      return;
    }
    draft_.drop(*chunk, reason);
    draft_.warn_of_loss(type, data_of(chunk->where));
    if (use == Use::animation) {
      draft_.log.warn("the animation is lost, and only the static image stays");
    }
  }

  /// Null if the finding lies outside all chunks.
  const SeenChunk* chunk_of(const Finding& finding) {
    for (std::uint64_t back = 1; back <= std::min<std::uint64_t>(chunks_, kRecentChunks); ++back) {
      const SeenChunk& chunk = recent_.at((chunks_ - back) % kRecentChunks);
      if (chunk.where.offset <= finding.offset) {
        return finding.offset - chunk.where.offset < chunk.where.length ? &chunk : nullptr;
      }
    }
    // A rule that is checked after the last chunk is reported at its type's first.
    const auto found = draft_.defined.find(finding.chunk.view());
    return found == draft_.defined.end() ? nullptr : &found->second.first;
  }

  void remedy_chunk(const SeenChunk& chunk, const Finding& finding) {
    const ChunkType type = chunk.where.chunk;
    const Handling& handling = handling_of(type);
    // What is embedded in the picture itself is left for the check of the output to find.
    if (type.is_critical() ||
        (handling.use == Use::animation && finding.rule->basis == Basis::content)) {
      return;
    }
    if (draft_.honoured.claim(chunk.number, finding)) {
      // Browsers passed over the earlier copy, which may have no fault of its own to be dropped
      // for.
      const SeenChunk& earlier = draft_.defined.find(type.name())->second.first;
      if (is_rule(finding.rule, "chunk.duplicate") && earlier.number != chunk.number) {
        draft_.drop(earlier, finding.rule->id);
      }
    } else if (handling.describes_chunks && defines(draft_.edition, type) &&
               !draft_.selection.omits(type)) {
      draft_.outdate(type, finding.rule->id);
    } else if (remedy_for(finding) == Remedy::move && defines(Edition::png4, type) &&
               handling.is_movable && handling.shown == Shown::never &&
               draft_.misplaced.size() < kMostMoves) {
      draft_.misplaced.push_back(chunk);
    } else {
      draft_.warn_of_other_decoders(type);
      draft_.drop(chunk, finding.rule->id);
    }
  }

  /// The spare bytes of frames are seen to in `on_stream`.
  void trim_ends(const Finding& finding) {
    if (finding.chunk.view().empty()) {
      draft_.trailer_size = finding.length;
      draft_.warn_of_lost_picture({finding.offset, finding.length}, "after IEND");
    } else if (finding.chunk.view() == kPngFraming.last_type.name()) {
      draft_.log.note(
          fmt::format("removed {} inside IEND", counted(data_of(current().where).size, "byte")));
      draft_.plan.changes_critical_chunk = true;
      draft_.warn_of_lost_picture(data_of(current().where), "inside IEND");
    }
  }

  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override {
    draft_.plan.header = header;
    frame_start_ = chunks_ - 1;
    frame_size_ = header.filtered_size(frame.width, frame.height);
    if (!frame.is_static && draft_.plan.marked.contains(frame_start_)) {
      return false;
    }
    return !is_damaged_ && follower_.on_frame(frame, header, colors);
  }

  void on_row(const Row& row) override { follower_.on_row(row); }

  void on_stream(const Location& last, const StreamSummary& summary) override {
    if (!handling_of(last.chunk).holds_pixels) {
      if (Honoured* copy = draft_.honoured.find(last.chunk);
          copy != nullptr && copy->chunk.where.offset == last.offset) {
        copy->inflated_size = summary.inflated;
      }
      return;
    }
    if (!is_damaged_) {
      follower_.on_stream(last, summary);
    }
    if (const bool has_surplus = summary.inflated > frame_size_;
        has_surplus || summary.leftover > 0) {
      draft_.plan.cut_streams.insert(frame_start_);
      draft_.plan.changes_critical_chunk |= last.chunk.is_critical();
      draft_.log.note(fmt::format(
          "removed the {} in {}",
          has_surplus ? "data beyond the last row" : "bytes after the compressed stream",
          last.chunk.name()));
    }
  }

  Draft& draft_;
  Follower& follower_;
  Parser parser_;
  bool is_damaged_ = false;
  std::uint64_t chunks_ = 0;
  std::array<SeenChunk, kRecentChunks> recent_;
  std::uint64_t frame_start_ = 0;  // The number of the latest frame's first chunk of data.
  std::uint64_t frame_size_ = 0;
};

}  // namespace

bool survey(Draft& draft, const Limits& limits, Follower& follower) {
  return std::make_unique<Surveyor>(draft, limits, follower)->run();
}

}  // namespace pngvet
