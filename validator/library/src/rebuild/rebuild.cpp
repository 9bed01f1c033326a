#include "rebuild/rebuild.hpp"

#include <algorithm>

#include "checksums/crc_algebra.hpp"
#include "chunks/chunk_spec.hpp"
#include "rebuild/blueprint.hpp"
#include "rebuild/frame_encoder.hpp"

namespace pngvet {
namespace {

/// The later half of these spell the data out, which no choice of pixels can turn into stored
/// bytes.
constexpr unsigned kAttempts = 16;

/// Keeps the output in pieces, so that it never has to be moved as it grows.
struct PieceSink final : Sink {
  void write(Bytes bytes) override { pieces.emplace_back(bytes.begin(), bytes.end()); }

  std::vector<Buffer> pieces;
};

class Rebuilder {
 public:
  Rebuilder(Source& source, const CleanOptions& options, const Blueprint& blueprint)
      : source_(source), options_(options), blueprint_(blueprint), colors_(*blueprint.colors) {}

  /// Returns whether the output is free of embedded content. Empty if the memory is not enough.
  std::optional<bool> write(Attempt attempt, Sink& sink) {
    colors_.choose(attempt.variant);
    CheckedOutput output(sink, options_.edition);
    Buffer header;
    append_u32(header, blueprint_.header.width);
    append_u32(header, blueprint_.header.height);
    header.insert(header.end(), {static_cast<std::uint8_t>(blueprint_.header.bit_depth),
                                 static_cast<std::uint8_t>(blueprint_.header.color_type), 0, 0, 0});
    output.write_chunk("IHDR", header);
    write_chunks(output, false);
    for (const auto& [type, data] : {std::pair{ChunkType("PLTE"), Bytes(colors_.palette())},
                                     {"tRNS", colors_.transparency()}}) {
      if (!data.empty()) {
        output.write_chunk(type, data);
      }
    }
    write_chunks(output, true);
    if (blueprint_.is_animated) {
      Buffer control;
      append_u32(control, blueprint_.frames);
      append_u32(control, blueprint_.plays);
      output.write_chunk("acTL", control);
    }
    if (!FrameEncoder(colors_, attempt, blueprint_.is_animated, options_.limits.max_memory, output)
             .run(source_, options_)) {
      return std::nullopt;
    }
    output.write_chunk("IEND", {});
    return output.finish();
  }

 private:
  void write_chunks(CheckedOutput& output, bool after_plte) {
    for (const Insertion& chunk : blueprint_.chunks) {
      if ((spec_of(chunk.type).place != Place::before_plte) == after_plte) {
        write_insertion(source_, chunk, output);
      }
    }
  }

  Source& source_;
  const CleanOptions& options_;
  const Blueprint& blueprint_;
  CanonicalColors colors_;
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
  CleanOptions options = given;
  // The output must hold all that browsers show, so a fault in any of it counts.
  options.edition = defines(given.edition, "acTL") ? given.edition : Edition::png3;
  Cleaned result;
  const std::optional<Blueprint> blueprint = plan_rebuilding(source, options, result);
  if (!blueprint) {
    return result;
  }
  Rebuilder rebuilder(source, options, *blueprint);
  bool fits = true;
  Attempt attempt;
  for (unsigned number = 1; fits && number <= kAttempts; ++number) {
    PieceSink output;
    const std::optional<bool> is_clean = rebuilder.write(attempt, output);
    fits = is_clean.has_value();
    if (is_clean.value_or(false)) {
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
