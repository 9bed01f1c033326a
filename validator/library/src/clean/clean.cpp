// Cleaning changes as little as it can. A chunk without a finding keeps its bytes and its place.

#include "clean/clean.hpp"

#include "clean/chunk_copier.hpp"
#include "plan/steps.hpp"
#include "plan/survey.hpp"

namespace pngvet {
namespace {

/// The chunk, the profile and the new chunk are in memory together, within `clean`'s 16 MiB.
constexpr std::uint64_t kLargestMendedProfile = 3U << 20;

std::optional<Plan> plan_cleaning(Source& source, const CleanOptions& options,
                                  const Demands& demands, Cleaned& result) {
  const Selection selection{options.strip ? Use::display : Use::nothing, "--strip", options.keep};
  Draft draft{source, options.edition, selection, demands, result};
  if (Follower nobody; !survey(draft, options.limits, nobody)) {
    return std::nullopt;
  }
  for (Honoured& copy : draft.honoured.all) {
    copy.data = copy.fault == nullptr ? std::nullopt : copy.data;
  }
  meet_demands(draft);
  if (Honoured* profile = draft.honoured.find("iCCP");
      profile != nullptr && profile->fault != nullptr &&
      !rewrite_profile(draft, *profile, ProfileChange::least, is_grey(draft.plan.header.color_type),
                       kLargestMendedProfile)) {
    refuse_for_limit(result,
                     message("correcting the profile needs more than the memory limit of {} bytes",
                             kLargestMendedProfile));
    return std::nullopt;
  }
  if (Honoured* exif = draft.honoured.find("eXIf");
      exif != nullptr &&
      (exif->fault != nullptr || exif->misplacement != nullptr || selection.omits("eXIf"))) {
    review_exif(draft, *exif);
  }
  std::ranges::for_each(draft.honoured.all, drop_if_content);
  drop_orphaned_mastering_data(draft);
  for (const Honoured& copy : draft.honoured.all) {
    if (const Fate fate = settle(draft, copy); fate == Fate::moved || fate == Fate::rewritten) {
      insert(draft, copy,
             fate == Fate::moved ? draft.places.place_for(copy.spec->type) : copy.chunk.number);
    }
  }
  move_misplaced_chunks(draft);
  if (!draft.log.empty()) {
    drop_outdated_chunks(draft);
  }
  return conclude(draft);
}

/// People take a cleaned file for one that is safe to publish.
void warn_of_private_data(const Report& output, const CleanOptions& options, Cleaned& result) {
  for (const Finding& finding : output.findings) {
    if (finding.impact == Impact::privacy && !options.strip) {
      ChangeLog(result).warn(
          fmt::format("{}; that stays, and clean --strip removes it", finding.message));
    }
  }
}

}  // namespace

Cleaned clean_chunks(Source& source, Sink& sink, const CleanOptions& options,
                     const Demands& demands) {
  Cleaned result;
  const std::optional<Plan> plan = plan_cleaning(source, options, demands, result);
  const bool may_be_refused =
      demands.is_users_policy ||
      std::ranges::any_of(result.report.findings, [](const Finding& finding) {
        return finding.impact == Impact::hidden || finding.rule->basis == Basis::policy;
      });
  if (!plan) {
    return result;
  }
  if (result.changes.empty() && !may_be_refused && !sink.wants_unchanged()) {
    warn_of_private_data(result.report, options, result);
    return result;
  }
  CheckedOutput output(sink, options.edition, demands);
  copy_by_plan(source, *plan, output);
  output.finish(result);
  if (result.status != Cleaned::Status::cannot_pass) {
    warn_of_private_data(output.report(), options, result);
  }
  return result;
}

}  // namespace pngvet
