#include "rebuild/blueprint.hpp"

#include "edit/chunk_cursor.hpp"
#include "plan/steps.hpp"
#include "plan/survey.hpp"

namespace pngvet {
namespace {

/// Counts frames and colours during the survey.
struct Census final : Observer {
  explicit Census(Draft& surveyed) : draft(surveyed) {}

  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override {
    if (!blueprint.colors) {
      const Honoured* alpha = draft.honoured.find("tRNS");
      blueprint.colors.emplace(header, colors, alpha == nullptr ? Bytes{} : *alpha->data);
    }
    blueprint.is_animated = blueprint.is_animated || !frame.is_static;
    blueprint.frames += frame.index ? 1U : 0U;
    return blueprint.colors->needs_census();
  }
  void on_row(const Row& row) override { blueprint.colors->count(row); }

  Draft& draft;
  Blueprint blueprint;
};

Selection selection_of(const CleanOptions& options) {
  Selection selection{Use::animation, "--rebuild", options.keep};
  // A table with a value for each entry describes the old palette, which does not survive.
  std::erase_if(selection.kept_types, [](const std::string& name) {
    const Handling& handling = handling_of(ChunkType(as_bytes(name)));
    return handling.entry_size > 0 && handling.use == Use::nothing;
  });
  return selection;
}

bool review_honoured_copies(Draft& draft, const Limits& limits) {
  const bool keeps_profile = draft.selection.keeps_by_name("iCCP");
  // The chunk, the profile and the new chunk are in memory together.
  if (Honoured* profile = draft.honoured.find("iCCP");
      profile != nullptr && (profile->fault != nullptr || !keeps_profile) &&
      !rewrite_profile(draft, *profile,
                       keeps_profile ? ProfileChange::least : ProfileChange::reduction,
                       limits.max_memory / 4)) {
    return false;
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

void carry_chunks(Source& source, Plan plan, Blueprint& blueprint) {
  blueprint.chunks = std::move(plan.insertions);
  ChunkCursor chunk(source);
  for (std::uint64_t number = 0; !plan.kept_types.empty() && chunk.next(); ++number) {
    const ChunkType type = chunk.type();
    if (type.is_ancillary() && handling_of(type).use < Use::alpha && !plan.drops(number, type) &&
        std::ranges::count(plan.kept_types, type.name()) > 0) {
      blueprint.chunks.push_back({0, type, std::nullopt, data_of(chunk.where())});
    }
  }
  // An index refers to the old palette.
  std::erase_if(blueprint.chunks, [&](const Insertion& carried) {
    return handling_of(carried.type).names_entry && plan.header.color_type == ColorType::indexed;
  });
}

}  // namespace

std::optional<Blueprint> plan_rebuilding(Source& source, const CleanOptions& options,
                                         Cleaned& result) {
  Draft draft{source, options.edition, selection_of(options), result};
  Census census(draft);
  if (!survey(draft, options.limits, &census) || !review_honoured_copies(draft, options.limits)) {
    return std::nullopt;
  }
  Blueprint blueprint = std::move(census.blueprint);
  blueprint.header = draft.plan.header;
  for (const Honoured& copy : draft.honoured.all) {
    if (settle(draft, copy) != Fate::dropped && copy.spec->handling.use != Use::alpha) {
      insert(draft, copy, draft.places.place_for(copy.spec->type));
    }
  }
  move_misplaced_chunks(draft);
  drop_outdated_chunks(draft);
  if (const auto control = draft.defined.find("acTL"); control != draft.defined.end()) {
    blueprint.plays =
        ByteReader(read_range(source, data_of(control->second.first.where))).skip(4).u32();
  }
  carry_chunks(source, conclude(draft), blueprint);
  return blueprint;
}

}  // namespace pngvet
