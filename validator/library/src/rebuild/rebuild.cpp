#include "rebuild/rebuild.hpp"

#include "rebuild/frame_encoder.hpp"

namespace pngvet {
namespace {

/// Finds out whether the output is the input again. For a sink that does not want such a file, it
/// passes nothing on until the two differ, and then copies what they share from the input.
class ComparingSink final : public Sink {
 public:
  ComparingSink(Source& source, Sink& sink) : source_(source), sink_(sink) {}

  void write(Bytes bytes) override {
    if (is_same_ && as_text(read_range(source_, {size_, bytes.size()})) != as_text(bytes)) {
      part_ways();
    }
    if (!is_same_ || sink_.wants_unchanged()) {
      sink_.write(bytes);
    }
    size_ += bytes.size();
  }

  /// Returns whether the output differs from the input.
  bool finish() {
    if (is_same_ && !read_range(source_, {size_, 1}).empty()) {
      part_ways();
    }
    return !is_same_;
  }

 private:
  void part_ways() {
    is_same_ = false;
    stream_range(source_, {0, sink_.wants_unchanged() ? 0 : size_}, [this](Bytes piece) {
      sink_.write(piece);
      return true;
    });
  }

  Source& source_;
  Sink& sink_;
  std::uint64_t size_ = 0;
  bool is_same_ = true;
};

void write_head(Source& source, Blueprint& blueprint, CheckedOutput& output) {
  const auto write_chunks = [&](bool after_plte) {
    for (const Insertion& chunk : blueprint.chunks) {
      if ((spec_of(chunk.type).place != Place::before_plte) == after_plte) {
        write_insertion(source, chunk, output);
      }
    }
  };
  Buffer bytes;
  append_u32(bytes, blueprint.header.width);
  append_u32(bytes, blueprint.header.height);
  bytes.insert(bytes.end(), {static_cast<std::uint8_t>(blueprint.header.bit_depth),
                             static_cast<std::uint8_t>(blueprint.header.color_type), 0, 0, 0});
  output.write_chunk("IHDR", bytes);
  write_chunks(false);
  output.write_harmless([&bytes, &colors = *blueprint.colors](std::uint32_t variant) {
    colors.choose(variant);
    bytes.clear();
    for (const auto& [type, data] :
         {std::pair{ChunkType("PLTE"), Bytes(colors.palette())}, {"tRNS", colors.transparency()}}) {
      if (!data.empty()) {
        append_chunk(bytes, type, data);
      }
    }
    return Bytes(bytes);
  });
  write_chunks(true);
  if (blueprint.is_animated) {
    bytes.clear();
    append_u32(bytes, blueprint.frames);
    append_u32(bytes, blueprint.plays);
    output.write_chunk("acTL", bytes);
  }
}

}  // namespace

Cleaned rebuild(Source& source, Sink& sink, const CleanOptions& given, EditRun run) {
  CleanOptions options = given;
  // The output must hold all that browsers show, so a fault in any of it counts.
  options.edition = defines(given.edition, "acTL") ? given.edition : Edition::png3;
  Cleaned result;
  std::optional<Blueprint> blueprint = draw_blueprint(source, options, run.checks_first, result);
  if (!blueprint) {
    return result;
  }
  if (const std::uint64_t needed = FrameEncoder::memory_for(blueprint->header);
      needed > std::max(options.limits.max_memory, kLeastRebuildingMemory)) {
    refuse_for_memory(result, "rebuilding rows of this width", needed, options.limits);
    return result;
  }
  ComparingSink comparing(source, sink);
  CheckedOutput output(comparing, options.edition);
  write_head(source, *blueprint, output);
  Pipeline serial;
  FrameEncoder encoder(source, *blueprint, run.pipeline == nullptr ? serial : *run.pipeline,
                       output);
  result = {};
  if (!read_frames(source, options, encoder, result)) {
    return result;
  }
  encoder.finish();
  output.write_chunk("IEND", {});
  if (!output.finish()) {
    result.status = Cleaned::Status::needs_rebuild;
  } else if (!comparing.finish()) {
    result.changes.clear();
    result.warnings.clear();
  } else {
    result.changes.push_back({"rebuilt the image from its samples"});
    if (blueprint->colors->renumbers()) {
      result.warnings.emplace_back(
          "the palette's indices are renumbered, which spoils a label mask or a sprite that goes "
          "by them; --keep PLTE keeps them");
    }
  }
  return result;
}

}  // namespace pngvet
