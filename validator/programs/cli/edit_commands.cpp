// The commands that edit files: what each runs, and what it says when it cannot.

#include "cli/edit.hpp"
#include "cli/edit_files.hpp"
#include "cli/gate.hpp"
#include "edit/options.hpp"
#include "edit/sources.hpp"
#include "fix/fix.hpp"
#include "output/wording.hpp"
#include "pngvet/repair.hpp"

namespace pngvet::cli {
namespace {

std::string explain_refused_cleaning(const Cleaned& result, const CleanOptions& options) {
  if (result.status == Cleaned::Status::needs_rebuild) {
    if (!options.rebuild && std::ranges::none_of(result.report.findings, &Finding::fails_policy)) {
      return "the chunks that remain would spell a script together; try pngvet clean --rebuild";
    }
    return !options.rebuild
               ? "the embedded content lies in the image itself; try pngvet clean --rebuild"
           : options.keep.empty() ? "the embedded content is still there after rebuilding"
                                  : "the embedded content is still there after rebuilding, perhaps "
                                    "in what --keep keeps";
  }
  if (result.status == Cleaned::Status::cannot_pass) {
    return result.warnings.front();
  }
  const std::string advice = advice_for(result.report);
  const bool is_png = std::ranges::none_of(result.report.findings, [](const Finding& finding) {
    return finding.rule->topic == "signature";
  });
  return (is_png ? "the image itself is damaged" : "it is not a standard PNG file") +
         (advice.empty() ? "" : "; " + advice);
}

std::string first_warning_of(const Cleaned& result) {
  return result.warnings.empty() ? "the image itself is damaged" : result.warnings.front();
}

/// Salvaging is tried first, so that the advice is sure to work.
void suggest_salvage(Source& source, const RepairOptions& options, Cleaned& result) {
  if (result.status == Cleaned::Status::damaged && !result.warnings.empty() &&
      repair(read_for_repair(source, options.limits), {options.edition, options.limits, true})
              .status == Cleaned::Status::ok) {
    result.warnings.front() += "; try pngvet repair --salvage";
  }
}

Cleaned repair_file(Source& source, Sink& sink, const RepairOptions& options) {
  Cleaned result = repair(read_for_repair(source, options.limits), options);
  if (result.status == Cleaned::Status::ok && (!result.changes.empty() || sink.wants_unchanged())) {
    sink.write(result.file);
  }
  if (!options.salvage) {
    suggest_salvage(source, options, result);
  }
  result.file = {};
  return result;
}

}  // namespace

int run_clean(EditArguments arguments) {
  CleanOptions options = arguments.cleaning;
  options.edition = arguments.edition;
  options.limits = arguments.limits.over();
  throw_on(check_edit_options(options));
  return run_edit(
      {.verb = "clean",
       .limits = options.limits,
       .run = [&](Source& source, Sink& sink,
                  EditRun run) { return clean(source, sink, options, run); },
       .explain_refusal =
           [&](const Cleaned& result) { return explain_refused_cleaning(result, options); },
       .can_refuse_late = !options.rebuild || !options.readers.empty()},
      std::move(arguments));
}

int run_repair(EditArguments arguments) {
  const RepairOptions options{arguments.edition, arguments.limits.over(), arguments.salvage};
  return run_edit({.verb = "repair",
                   .limits = options.limits,
                   .run = [&](Source& source, Sink& sink,
                              EditRun /*run*/) { return repair_file(source, sink, options); },
                   .explain_refusal = first_warning_of},
                  std::move(arguments));
}

int run_fix(EditArguments arguments) {
  // With --in-place, no path is an empty list, and never the project.
  const bool means_project = arguments.names_nothing() && !arguments.in_place && !arguments.output;
  const Gate gate(arguments.gate, arguments, means_project);
  arguments.in_place = arguments.in_place || means_project;
  FixOptions options{
      .edition = arguments.edition, .policy = gate.policy, .rebuild = arguments.cleaning.rebuild};
  if (arguments.background && !(options.background = parse_color(*arguments.background))) {
    throw std::invalid_argument(fmt::format(
        "--background takes #rrggbb, #rgb, white, black or grey, not '{}'", *arguments.background));
  }
  const auto fix_file = [&](FileSource& source, Sink& sink, EditRun run) {
    FixOptions for_file = options;
    for_file.path = gate.name_of(source.path());
    Cleaned result = fix(source, sink, for_file, run);
    suggest_salvage(source, {options.edition, options.policy.limits}, result);
    return result;
  };
  return run_edit({.verb = "fix",
                   .limits = options.policy.limits,
                   .run = fix_file,
                   .explain_refusal = first_warning_of,
                   .can_refuse_late = true,
                   .gate = &gate},
                  std::move(arguments));
}

}  // namespace pngvet::cli
