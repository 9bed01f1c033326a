#include "rebuild/blueprint.hpp"

#include "edit/chunk_cursor.hpp"
#include "encode/strip.hpp"
#include "plan/steps.hpp"

namespace pngvet {
namespace {

/// Counts frames and colours during the first reading.
struct Census final : Follower {
  Census(Draft& surveyed, bool reads_all)
      : draft(surveyed), goes_on(reads_all || !draft.selection.kept_types.empty()) {}

  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override {
    if (!blueprint.colors) {
      const Honoured* alpha = draft.honoured.find("tRNS");
      blueprint.colors.emplace(header, colors, alpha == nullptr ? Bytes{} : *alpha->data,
                               draft.selection.keeps_palette);
      // A file that only declares long rows is damaged, and not over a limit.
      goes_on = goes_on || draft.defined.contains("acTL") || blueprint.colors->needs_census() ||
                header.row_bytes(header.width) >= Strip::kSize;
    }
    blueprint.is_animated = blueprint.is_animated || !frame.is_static;
    blueprint.frames += frame.index ? 1U : 0U;
    return blueprint.colors->needs_census();
  }
  void on_row(const Row& row) override { blueprint.colors->count(row); }
  [[nodiscard]] bool has_seen_enough() const override { return blueprint.colors && !goes_on; }

  Draft& draft;
  bool goes_on;
  Blueprint blueprint;
};

Selection selection_of(const CleanOptions& options) {
  return {Use::animation, "--rebuild", options.keep, std::ranges::count(options.keep, "PLTE") > 0};
}

bool review_honoured_copies(Draft& draft, const Limits& limits) {
  const bool keeps_profile = draft.selection.keeps_by_name("iCCP");
  // The chunk, the profile, its reduced form and the new chunk are in memory together.
  constexpr std::uint64_t kCopies = 4;
  const std::uint64_t most = limits.max_memory / kCopies;
  if (Honoured* profile = draft.honoured.find("iCCP");
      profile != nullptr && (profile->fault != nullptr || !keeps_profile) &&
      !rewrite_profile(draft, *profile,
                       keeps_profile ? ProfileChange::least : ProfileChange::reduction, most)) {
    refuse_for_memory(
        draft.result, "rewriting the profile",
        kCopies * std::max({most + 1, profile->inflated_size, profile->chunk.where.length}),
        limits);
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
}

std::optional<Plan> plan_rebuilding(Draft& draft, Limits limits, Follower& follower) {
  limits.max_memory = std::max(limits.max_memory, kLeastRebuildingMemory);
  if (!survey(draft, limits, follower) || !review_honoured_copies(draft, limits)) {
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

std::optional<Blueprint> draw_blueprint(Source& source, const CleanOptions& options, bool reads_all,
                                        Cleaned& result) {
  Draft draft{source, options.edition, selection_of(options), result};
  Census census(draft, reads_all);
  std::optional<Plan> plan = plan_rebuilding(draft, options.limits, census);
  if (!plan) {
    return std::nullopt;
  }
  Blueprint& blueprint = census.blueprint;
  blueprint.header = plan->header;
  if (const auto control = draft.defined.find("acTL"); control != draft.defined.end()) {
    blueprint.plays =
        ByteReader(read_range(source, data_of(control->second.first.where))).skip(4).u32();
  }
  carry_chunks(source, std::move(*plan), blueprint);
  return std::move(blueprint);
}

bool read_frames(Source& source, const CleanOptions& options, Follower& encoder, Cleaned& result) {
  Draft draft{source, options.edition, selection_of(options), result};
  return plan_rebuilding(draft, options.limits, encoder).has_value();
}

}  // namespace pngvet
