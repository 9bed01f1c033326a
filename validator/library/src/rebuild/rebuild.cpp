#include "rebuild/rebuild.hpp"

#include <algorithm>

#include "checksums/crc_algebra.hpp"
#include "clean/clean_chunks.hpp"
#include "clean/planner.hpp"
#include "rebuild/frame_encoder.hpp"

namespace pngvet {
namespace {

/// The later half of these spell the data out, which no choice of pixels can turn into stored
/// bytes.
constexpr unsigned kAttempts = 16;

/// What the planner's reading shows of the picture.
struct Outline final : Observer {
  bool on_frame(const Frame& frame, const Header& /*header*/, const Colors& found) override {
    if (frame.is_static) {
      colors = found;
    }
    is_animated = is_animated || !frame.is_static;
    frames += frame.index ? 1U : 0U;
    return false;
  }

  Colors colors;
  std::uint32_t frames = 0;
  bool is_animated = false;
};

class Census final : public Observer {
 public:
  explicit Census(CanonicalColors& colors) : colors_(colors) {}

  bool on_frame(const Frame& /*frame*/, const Header& /*header*/,
                const Colors& /*colors*/) override {
    return true;
  }
  void on_row(const Row& row) override { colors_.count(row); }

 private:
  CanonicalColors& colors_;
};

/// Keeps the output in pieces, so that it never has to be moved as it grows.
struct PieceSink final : Sink {
  void write(Bytes bytes) override { pieces.emplace_back(bytes.begin(), bytes.end()); }

  std::vector<Buffer> pieces;
};

/// Finds the chunks that the new file takes over as they are.
class CarriedChunks final : public ChunkWalker {
 public:
  CarriedChunks(const Plan& plan, const CleanOptions& options) : plan_(plan), options_(options) {}

  std::list<Insertion> kept;
  std::optional<Range> animation_control;

 private:
  void on_begin(const Location& where, std::uint32_t /*data_length*/) override {
    const ChunkSpec* spec = find_spec(png_chunks(), where.chunk, Edition::png4);
    const bool is_ours = where.chunk.is_critical() ||
                         (spec != nullptr && (spec->essential || where.chunk == "tRNS"));
    if (!plan_.drops(number_++, where.chunk) && !is_ours && is_kept(options_, where.chunk)) {
      kept.push_back({0, where.chunk, std::nullopt, data_of(where)});
    }
    if (where.chunk == "acTL") {
      animation_control = data_of(where);
    }
  }
  void on_data(Bytes /*data*/) override {}

  const Plan& plan_;
  const CleanOptions& options_;
  std::uint64_t number_ = 0;
};

class Rebuilder {
 public:
  Rebuilder(Source& source, const CleanOptions& options, const Plan& plan, const Outline& outline)
      : source_(source),
        options_(options),
        header_(plan.header),
        outline_(outline),
        chunks_(plan.insertions) {
    if (outline.is_animated || !options.keep.empty()) {
      CarriedChunks carried(plan, options);
      carried.walk(source, kSignature.size());
      chunks_.insert(chunks_.end(), carried.kept.begin(), carried.kept.end());
      plays_ = ByteReader(read_range(source, carried.animation_control.value_or(Range{0, 0})))
                   .skip(4)
                   .u32();
    }
    const auto transparency = std::ranges::find(chunks_, ChunkType("tRNS"), &Insertion::type);
    colors_.emplace(header_, outline.colors,
                    transparency == chunks_.end() ? Bytes{} : *transparency->data);
    // A background's index, like the alpha values, refers to the old palette.
    std::erase_if(chunks_, [&](const Insertion& chunk) {
      return chunk.type == "tRNS" ||
             (chunk.type == "bKGD" && header_.color_type == ColorType::indexed);
    });
  }

  /// Returns false if a limit stopped the count.
  bool count_colors() {
    if (!colors_->needs_census()) {
      return true;
    }
    Census census(*colors_);
    const auto parser = std::make_unique<Parser>(options_.limits, options_.edition, census);
    stream_range(source_, {}, [&](Bytes piece) { return parser->feed(piece); });
    return !parser->stopped();
  }

  /// Empty if the memory is not enough.
  std::optional<CheckedOutput::Outcome> write(Attempt attempt, Sink& sink) {
    colors_->choose(attempt.variant);
    CheckedOutput output(sink, options_.edition);
    Buffer header;
    append_u32(header, header_.width);
    append_u32(header, header_.height);
    header.insert(header.end(), {static_cast<std::uint8_t>(header_.bit_depth),
                                 static_cast<std::uint8_t>(header_.color_type), 0, 0, 0});
    output.write_chunk("IHDR", header);
    write_chunks(output, false);
    for (const auto& [type, data] : {std::pair{ChunkType("PLTE"), Bytes(colors_->palette())},
                                     {"tRNS", colors_->transparency()}}) {
      if (!data.empty()) {
        output.write_chunk(type, data);
      }
    }
    write_chunks(output, true);
    if (outline_.is_animated) {
      Buffer control;
      append_u32(control, outline_.frames);
      append_u32(control, plays_);
      output.write_chunk("acTL", control);
    }
    if (!FrameEncoder(*colors_, attempt, outline_.is_animated, options_.limits.max_memory, output)
             .run(source_, options_)) {
      return std::nullopt;
    }
    output.write_chunk("IEND", {});
    return output.finish();
  }

 private:
  void write_chunks(CheckedOutput& output, bool after_plte) {
    for (const Insertion& chunk : chunks_) {
      const ChunkSpec* spec = find_spec(png_chunks(), chunk.type, Edition::png4);
      if ((spec == nullptr || spec->place != Place::before_plte) == after_plte) {
        write_insertion(source_, chunk, output);
      }
    }
  }

  Source& source_;
  const CleanOptions& options_;
  Header header_;
  const Outline& outline_;
  std::list<Insertion> chunks_;
  std::uint32_t plays_ = 0;
  std::optional<CanonicalColors> colors_;
};

bool is_same_file(Source& source, const std::vector<Buffer>& pieces) {
  std::uint64_t offset = 0;
  for (const Buffer& piece : pieces) {
    if (read_range(source, {offset, piece.size()}) != piece) {
      return false;
    }
    offset += piece.size();
  }
  return read_range(source, {offset, 1}).empty();
}

void deliver(Source& source, const std::vector<Buffer>& pieces, Sink& sink, Cleaned& result) {
  const bool is_unchanged = is_same_file(source, pieces);
  if (is_unchanged) {
    result.changes.clear();
    result.warnings.clear();
  } else {
    result.changes.push_back({"rebuilt the image from its samples"});
  }
  if (!is_unchanged || sink.wants_unchanged()) {
    std::ranges::for_each(pieces, [&](const Buffer& piece) { sink.write(piece); });
  }
}

}  // namespace

Cleaned rebuild(Source& source, Sink& sink, const CleanOptions& given) {
  // A histogram describes the old palette, which does not survive.
  CleanOptions options = given;
  std::erase(options.keep, "hIST");
  // The output must hold all that browsers show, so a fault in any of it counts.
  options.edition = defines(given.edition, "acTL") ? given.edition : Edition::png3;
  Cleaned result;
  Outline outline;
  std::optional<Plan> plan = Planner(source, options, result, &outline).run();
  if (!plan) {
    return result;
  }
  Rebuilder rebuilder(source, options, *plan, outline);
  bool fits = rebuilder.count_colors();
  Attempt attempt;
  for (unsigned number = 1; fits && number <= kAttempts; ++number) {
    PieceSink output;
    const std::optional<CheckedOutput::Outcome> outcome = rebuilder.write(attempt, output);
    fits = outcome.has_value();
    if (outcome == CheckedOutput::Outcome::invalid) {
      fail_own_check();
    }
    if (outcome == CheckedOutput::Outcome::clean) {
      deliver(source, output.pieces, sink, result);
      return result;
    }
    // The next draw depends on the whole picture, so pixels cannot be chosen for it in advance.
    for (const Buffer& piece : output.pieces) {
      attempt.variant = crc_of(piece, attempt.variant + number) | 1U;
    }
    attempt.shift = number < kAttempts / 2 ? std::nullopt : std::optional(number % 4);
  }
  if (fits) {
    result.status = Cleaned::Status::needs_rebuild;
  } else {
    refuse_for_memory(result, "rebuilding the image (--max-memory)", options.limits.max_memory);
  }
  return result;
}

}  // namespace pngvet
