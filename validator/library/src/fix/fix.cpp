#include "fix/fix.hpp"

#include "clean/clean.hpp"
#include "edit/cure.hpp"
#include "edit/options.hpp"
#include "fix/format_choice.hpp"
#include "pngvet/repair.hpp"
#include "policy/judge.hpp"

namespace pngvet {
namespace {

class NoSink final : public Sink {
 public:
  void write(Bytes /*bytes*/) override {}
};

/// Notes damage that the policy leaves out of the report.
struct DamageWatch final : Observer {
  void on_finding(const Finding& finding) override {
    is_damaged = is_damaged || (finding.severity == Severity::error && prevents_cleaning(finding));
  }

  bool is_damaged = false;
};

struct Examination {
  Report report;
  bool is_damaged = false;
};

Examination examine(Source& source, const Demands& demands, Edition edition) {
  DamageWatch watch;
  const auto parser = std::make_unique<Parser>(demands.policy, edition, &watch);
  stream_range(source, {}, [&](Bytes piece) { return parser->feed(piece); });
  const Report& report = parser->finish(demands.path);
  return {report, watch.is_damaged};
}

template <class Predicate>
bool fails_for(const Report& report, Predicate predicate) {
  return std::ranges::any_of(report.findings, [&](const Finding& finding) {
    return finding.fails_policy && predicate(finding);
  });
}

bool is_about_trns(const Finding& finding) {
  return finding.rule->basis == Basis::policy &&
         handling_of(ChunkType(as_bytes(finding.chunk.view()))).use == Use::alpha;
}

bool calls_for_another_format(const Finding& finding) {
  return is_about_trns(finding) || is_rule(finding.rule, "policy.forbidden-color-type") ||
         is_rule(finding.rule, "policy.forbidden-bit-depth") ||
         is_rule(finding.rule, "policy.forbidden-transparency") ||
         (is_rule(finding.rule, "policy.forbidden-chunk") && finding.chunk.view() == "PLTE");
}

/// Says why, if the finding is about something that no edit of ours changes.
std::string_view hopeless_because(const Finding& finding) {
  if (!finding.fails_policy || finding.rule->basis != Basis::policy ||
      calls_for_another_format(finding) || !cure_for(finding).empty()) {
    return {};
  }
  return handling_of(ChunkType(as_bytes(finding.chunk.view()))).use == Use::animation
             ? "its frames would be lost; to keep only the static image, use pngvet clean --drop "
               "acTL"
         : is_rule(finding.rule, "policy.forbidden-chunk")
             ? "no image can do without that chunk"
             : "pngvet does not change the size of an image";
}

/// For a file whose image is not damaged.
Cleaned fix_sound_file(Source& source, Sink& sink, const Report& report, const FixOptions& options,
                       const Demands& demands, EditRun run) {
  Cleaned result;
  if (report.pass && !options.rebuild) {
    stream_range(source, {0, sink.wants_unchanged() ? UINT64_MAX : 0}, [&](Bytes piece) {
      sink.write(piece);
      return true;
    });
    accept(result);
    return result;
  }
  for (const Finding& finding : report.findings) {
    if (const std::string_view reason = hopeless_because(finding); !reason.empty()) {
      result.status = Cleaned::Status::cannot_pass;
      result.warnings.push_back(fmt::format("{} ({})", reason, finding.message));
      return result;
    }
  }
  const CleanOptions cleaning{options.edition, demands.policy.limits};
  if (NoSink nowhere; !options.rebuild && clean_chunks(source, nowhere, cleaning, demands).status ==
                                              Cleaned::Status::ok) {
    return clean_chunks(source, sink, cleaning, demands);
  }
  const bool hides_frame = fails_for(report, [](const Finding& finding) {
    return is_rule(finding.rule, "ambiguous.static-image");
  });
  Rebuilding task{with_animation(cleaning), demands, options.rebuild,
                  options.rebuild || hides_frame};
  const bool avoids_trns = fails_for(report, is_about_trns);
  if (fails_for(report, calls_for_another_format) &&
      !choose_format(source, task, avoids_trns, options.background, result)) {
    return result;
  }
  // A palette that spells a script has to be put in another order.
  if (fails_for(report, [](const Finding& finding) {
        return finding.impact == Impact::hidden &&
               handling_of(ChunkType(as_bytes(finding.chunk.view()))).entry_size > 0;
      })) {
    task.keeps_palette = false;
  }
  result = rebuild(source, sink, std::move(task), run);
  if (result.status == Cleaned::Status::needs_rebuild) {
    refuse(result, Cleaned::Status::cannot_pass, prevents_cleaning);
    result.warnings.emplace_back("the embedded content is still there after rebuilding");
  }
  return result;
}

Cleaned repair_and_fix(Source& source, Sink& sink, const FixOptions& options,
                       const Demands& demands, EditRun run) {
  const Limits& limits = demands.policy.limits;
  Cleaned repaired = repair(read_for_repair(source, limits),
                            {with_animation({options.edition, limits}).edition, limits});
  if (repaired.status != Cleaned::Status::ok) {
    return repaired;
  }
  /// The file has changed already, so it is written whatever follows.
  struct EagerSink final : Sink {
    explicit EagerSink(Sink& next) : sink(next) {}
    void write(Bytes bytes) override { sink.write(bytes); }
    Sink& sink;
  } eager(sink);
  MemorySource mended(repaired.file);
  Cleaned result = fix_sound_file(mended, eager, examine(mended, demands, options.edition).report,
                                  options, demands, run);
  if (result.status == Cleaned::Status::ok) {
    result.changes.insert(result.changes.begin(), repaired.changes.begin(), repaired.changes.end());
    result.warnings.insert(result.warnings.begin(), repaired.warnings.begin(),
                           repaired.warnings.end());
  }
  return result;
}

}  // namespace

Cleaned fix(Source& source, Sink& sink, const FixOptions& options, EditRun run) {
  throw_on(check_edit_options({options.edition, {}}));
  const Demands demands{policy_for_path(options.policy, options.path), options.path, true};
  auto [report, is_damaged] = examine(source, demands, options.edition);
  Cleaned result;
  if (report.verdict == Verdict::undecided) {
    result.status = Cleaned::Status::over_limit;
  } else if (is_damaged && (!report.pass || options.rebuild)) {
    result = repair_and_fix(source, sink, options, demands, run);
  } else {
    result = fix_sound_file(source, sink, report, options, demands, run);
  }
  // A limit that only the edit has met is named in the edit's own report.
  if (result.status != Cleaned::Status::over_limit || result.report.findings.empty()) {
    result.report = std::move(report);
  }
  return result;
}

}  // namespace pngvet
