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

/// What lies around a first frame that becomes the static image is transparent.
bool needs_alpha_for_padding(const Original& original) {
  return original.promotes_first_frame && original.has_partial_first_frame;
}

Conversion conversion_to_alpha(const Header& header) {
  return {header, is_grey(header.color_type) ? ColorType::grey_alpha : ColorType::truecolor_alpha,
          std::max(header.bit_depth, 8U)};
}

void list_changes(const Rebuilding& task, const Blueprint& blueprint, ChangeLog log) {
  const Header& before = blueprint.original.header;
  const Header& after = blueprint.header;
  const auto name_format = [](const Header& header) {
    return fmt::format("{}-bit {}", header.bit_depth,
                       name_of_color_type(static_cast<unsigned>(header.color_type)));
  };
  log.note(task.strips                ? "rebuilt the image from its samples"
           : before.passes.size() > 1 ? "wrote the image data again, without interlacing"
                                      : "wrote the image data again");
  if (name_format(before) != name_format(after)) {
    log.note(fmt::format("converted {} to {}", name_format(before), name_format(after)));
  }
  if (task.conversion && task.conversion->rendering.composes) {
    log.warn(
        "each frame is now stored whole, and where frames were blended, a sample may be off by "
        "one");
  }
  if (task.conversion && task.conversion->rendering.background) {
    log.warn("transparent pixels now have the background's color");
  }
  if (blueprint.original.promotes_first_frame) {
    log.note("made the first frame the static image");
    log.warn("the old static image, which browsers did not show, is discarded");
  }
  if (blueprint.colors->renumbers()) {
    log.warn(
        fmt::format("the palette's indices are renumbered, which spoils a label mask or a sprite "
                    "that goes by them{}",
                    task.demands.is_users_policy ? "" : "; --keep PLTE keeps them"));
  } else if (task.conversion && before.color_type == ColorType::indexed) {
    log.warn(
        "the palette's indices are gone, which spoils a label mask or a sprite that goes by them");
  }
}

bool write_frames(Source& source, const Rebuilding& task, const Blueprint& blueprint,
                  FrameEncoder& encoder, Cleaned& result) {
  if (!task.conversion) {
    return read_frames(source, task, blueprint, encoder, result);
  }
  Packer packer(*task.conversion, encoder);
  Renderer renderer(blueprint.original, task.conversion->rendering, packer);
  return read_frames(source, task, blueprint, renderer, result);
}

}  // namespace

CleanOptions with_animation(CleanOptions options) {
  options.edition = defines(options.edition, "acTL") ? options.edition : Edition::png3;
  return options;
}

Cleaned rebuild(Source& source, Sink& sink, Rebuilding task, EditRun run) {
  const Limits& limits = task.options.limits;
  Cleaned result;
  std::optional<Blueprint> blueprint = draw_blueprint(source, task, run.checks_first, result);
  if (blueprint && !task.conversion && needs_alpha_for_padding(blueprint->original)) {
    task.conversion = conversion_to_alpha(blueprint->header);
    // Each blueprint can hold a table of 2 MiB, so the first goes before the second is drawn.
    blueprint.reset();
    blueprint = draw_blueprint(source, task, run.checks_first, result);
  }
  if (!blueprint) {
    return result;
  }
  const std::uint64_t needed =
      std::max(FrameEncoder::memory_for(blueprint->header),
               FrameEncoder::memory_for(blueprint->original.header)) +
      (task.conversion ? Renderer::memory_for(blueprint->header, task.conversion->rendering) : 0);
  if (needed > std::max(limits.max_memory, kLeastRebuildingMemory)) {
    refuse_for_memory(result, "rebuilding rows of this width", needed, limits);
    return result;
  }
  ComparingSink comparing(source, sink);
  CheckedOutput output(comparing, task.options.edition, task.demands);
  write_head(source, *blueprint, output);
  Pipeline serial;
  FrameEncoder encoder(*blueprint, run.pipeline == nullptr ? serial : *run.pipeline, output);
  result = {};
  if (!write_frames(source, task, *blueprint, encoder, result)) {
    return result;
  }
  encoder.finish();
  for (const Insertion& chunk : blueprint->late_chunks) {
    write_insertion(source, chunk, output);
  }
  output.write_chunk("IEND", {});
  if (!output.finish(result)) {
    return result;
  }
  if (comparing.finish()) {
    list_changes(task, *blueprint, ChangeLog(result));
  } else {
    result.changes.clear();
    result.warnings.clear();
  }
  return result;
}

}  // namespace pngvet
