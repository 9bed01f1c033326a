#include "rebuild/blueprint.hpp"

#include "edit/chunk_cursor.hpp"
#include "encode/strip.hpp"
#include "plan/steps.hpp"

namespace pngvet {
namespace {

/// `transparency` is the data of the tRNS that browsers honour, or empty.
Colors as_browsers_read(Colors colors, Bytes transparency, ColorType type) {
  colors.alpha_size = type == ColorType::indexed ? static_cast<unsigned>(transparency.size()) : 0;
  std::ranges::copy(transparency.first(colors.alpha_size), colors.alpha.begin());
  colors.transparent.reset();
  if (ByteReader samples(transparency); type != ColorType::indexed && !transparency.empty()) {
    const std::uint16_t first = samples.u16();
    colors.transparent =
        is_grey(type) ? Rgb{first, first, first} : Rgb{first, samples.u16(), samples.u16()};
  }
  return colors;
}

/// Counts frames and colours during the first reading.
struct Census final : Follower {
  Census(Draft& surveyed, const Rebuilding& asked, bool reads_all)
      : draft(surveyed),
        task(asked),
        goes_on(reads_all || !task.strips || !draft.selection.kept_types.empty()) {}

  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override {
    Original& original = blueprint.original;
    const bool may_be_animated = draft.defined.contains("acTL") &&
                                 !draft.plan.marked.contains(draft.defined.at("acTL").first.number);
    if (!blueprint.colors) {
      const Honoured* alpha = draft.honoured.find("tRNS");
      const Bytes transparency = alpha == nullptr || alpha->is_banned ? Bytes{} : *alpha->data;
      blueprint.colors.emplace(header, colors, transparency,
                               !draft.selection.keeps_palette ? Keeping::nothing
                               : task.strips                  ? Keeping::palette
                                                              : Keeping::all_samples);
      original = {header, as_browsers_read(colors, transparency, header.color_type)};
      original.promotes_first_frame = task.promotes_first_frame && may_be_animated && !frame.index;
      // A file that only declares long rows is damaged, and not over a limit.
      goes_on = goes_on || may_be_animated || blueprint.colors->needs_census() ||
                header.row_bytes(header.width) >= Strip::kSize;
    }
    original.is_animated = original.is_animated || !frame.is_static;
    original.has_partial_first_frame |=
        frame.index == 0U && (frame.width < header.width || frame.height < header.height);
    blueprint.frames += frame.index ? 1U : 0U;
    return blueprint.colors->needs_census() && !(frame.is_static && original.promotes_first_frame);
  }

  void on_row(const Row& row) override { blueprint.colors->count(row); }
  [[nodiscard]] bool has_seen_enough() const override { return blueprint.colors && !goes_on; }

  Draft& draft;
  const Rebuilding& task;
  bool goes_on;
  Blueprint blueprint;
};

Selection selection_of(const Rebuilding& task) {
  const std::vector<std::string>& keep = task.options.keep;
  Selection selection{task.strips ? Use::animation : Use::nothing, "--rebuild", keep,
                      task.keeps_palette || std::ranges::count(keep, "PLTE") > 0};
  if (const std::optional<Conversion>& target = task.conversion) {
    selection.keeps_palette = false;
    selection.changes_format = true;
    const Header& original = target->from;
    selection.changes_colors = target->bit_depth != original.bit_depth ||
                               target->color_type == ColorType::indexed ||
                               is_grey(target->color_type) != is_grey(original.color_type);
  }
  return selection;
}

/// The colours of a conversion are canonical already.
void adopt_conversion(const Conversion& conversion, Blueprint& blueprint) {
  Colors colors;
  Buffer alphas;
  for (const Rgba& entry : conversion.palette) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
      colors.palette.at(std::size_t{3} * colors.palette_size + channel) =
          static_cast<std::uint8_t>(entry.at(channel));
    }
    alphas.push_back(static_cast<std::uint8_t>(entry[3]));
    ++colors.palette_size;
  }
  while (!alphas.empty() && alphas.back() == UINT8_MAX) {
    alphas.pop_back();
  }
  blueprint.header.color_type = conversion.color_type;
  blueprint.header.bit_depth = conversion.bit_depth;
  blueprint.colors.emplace(blueprint.header, colors, alphas, Keeping::all_samples);
}

bool review_honoured_copies(Draft& draft, const Rebuilding& task, const Limits& limits) {
  meet_demands(draft);
  const bool was_grey = is_grey(draft.plan.header.color_type);
  const bool is_for_grey = task.conversion ? is_grey(task.conversion->color_type) : was_grey;
  const bool keeps_profile = !draft.selection.omits("iCCP") && is_for_grey == was_grey;
  const ProfileChange change = keeps_profile              ? ProfileChange::least
                               : was_grey && !is_for_grey ? ProfileChange::expansion
                                                          : ProfileChange::reduction;
  // The chunk, the profile, its reduced form and the new chunk are in memory together.
  constexpr std::uint64_t kCopies = 4;
  const std::uint64_t most = limits.max_memory / kCopies;
  if (Honoured* profile = draft.honoured.find("iCCP");
      profile != nullptr && (profile->fault != nullptr || !keeps_profile) &&
      !rewrite_profile(draft, *profile, change, is_for_grey, most)) {
    refuse_for_memory(
        draft.result, "rewriting the profile",
        kCopies * std::max({most + 1, profile->inflated_size, profile->chunk.where.length}),
        limits);
    return false;
  }
  if (Honoured* profile = draft.honoured.find("iCCP");
      profile != nullptr && is_for_grey != was_grey) {
    profile->change = "made the profile suit the new color type";
    if (is_for_grey || !profile->loss.empty()) {
      draft.log.warn(
          "no profile for the new color type has quite the same effect, so the tones may change a "
          "little");
    }
  }
  if (Honoured* exif = draft.honoured.find("eXIf")) {
    review_exif(draft, *exif);
  }
  for (Honoured& copy : draft.honoured.all) {
    // The alpha values are written anew in any case.
    if (copy.spec->handling.use != Use::alpha) {
      drop_if_content(copy);
    }
  }
  drop_orphaned_mastering_data(draft);
  const bool has_srgb = draft.honoured.stays("sRGB");
  std::erase_if(draft.honoured.all, [&](const Honoured& copy) {
    return has_srgb && copy.spec->handling.is_fallback && copy.loss.empty() &&
           draft.selection.omits(copy.spec->type);
  });
  return true;
}

void carry_chunks(Source& source, Plan plan, const Selection& selection, Blueprint& blueprint) {
  const bool keeps_all = selection.least_kept == Use::nothing;
  blueprint.chunks = std::move(plan.insertions);
  ChunkCursor chunk(source);
  bool is_late = false;
  for (std::uint64_t number = 0; (keeps_all || !plan.kept_types.empty()) && chunk.next();
       ++number) {
    const ChunkType type = chunk.type();
    is_late = is_late || (keeps_all && handling_of(type).holds_pixels);
    if (type.is_ancillary() && handling_of(type).use < Use::alpha && !plan.drops(number, type) &&
        !selection.omits(type)) {
      (is_late ? blueprint.late_chunks : blueprint.chunks)
          .push_back({0, type, std::nullopt, data_of(chunk.where())});
    }
  }
}

std::optional<Plan> plan_rebuilding(Draft& draft, const Rebuilding& task, Follower& follower) {
  Limits limits = task.options.limits;
  limits.max_memory = std::max(limits.max_memory, kLeastRebuildingMemory);
  draft.plan.changes_critical_chunk = !task.strips;
  if (!survey(draft, limits, follower) || !review_honoured_copies(draft, task, limits)) {
    return std::nullopt;
  }
  for (const Honoured& copy : draft.honoured.all) {
    if (settle(draft, copy) != Fate::dropped && copy.spec->handling.use != Use::alpha) {
      insert(draft, copy, draft.places.place_for(copy.spec->type));
    }
  }
  move_misplaced_chunks(draft);
  drop_outdated_chunks(draft);
  return conclude(draft);
}

}  // namespace

std::optional<Blueprint> draw_blueprint(Source& source, const Rebuilding& task, bool reads_all,
                                        Cleaned& result) {
  Draft draft{source, task.options.edition, selection_of(task), task.demands, result};
  Census census(draft, task, reads_all);
  std::optional<Plan> plan = plan_rebuilding(draft, task, census);
  if (!plan) {
    return std::nullopt;
  }
  Blueprint& blueprint = census.blueprint;
  blueprint.header = blueprint.original.header;
  blueprint.is_animated = blueprint.original.is_animated &&
                          blueprint.frames > (blueprint.original.promotes_first_frame ? 1 : 0);
  if (task.conversion) {
    adopt_conversion(*task.conversion, blueprint);
  }
  if (const auto control = draft.defined.find("acTL"); control != draft.defined.end()) {
    blueprint.plays =
        ByteReader(read_range(source, data_of(control->second.first.where))).skip(4).u32();
  }
  carry_chunks(source, std::move(*plan), draft.selection, blueprint);
  return std::move(blueprint);
}

bool read_frames(Source& source, const Rebuilding& task, const Blueprint& blueprint,
                 FrameSink& sink, Cleaned& result) {
  Draft draft{source, task.options.edition, selection_of(task), task.demands, result};
  FrameReader reader(source, blueprint.original, sink);
  return plan_rebuilding(draft, task, reader).has_value();
}

}  // namespace pngvet
