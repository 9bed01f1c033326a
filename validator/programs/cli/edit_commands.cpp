// The commands that edit files: what each runs, and what it says when it cannot.

#include "cli/edit.hpp"
#include "cli/edit_files.hpp"
#include "edit/sources.hpp"
#include "output/wording.hpp"
#include "pngvet/repair.hpp"

namespace pngvet::cli {
namespace {

std::string explain_refused_cleaning(const Cleaned& result, const CleanOptions& options) {
  if (result.status == Cleaned::Status::needs_rebuild) {
    return !options.rebuild
               ? "the embedded content lies in the image itself; try pngvet clean --rebuild"
           : options.keep.empty() ? "the embedded content is still there after rebuilding"
                                  : "the embedded content is still there after rebuilding, perhaps "
                                    "in what --keep keeps";
  }
  const std::string advice = advice_for(result.report);
  const bool is_png = std::ranges::none_of(result.report.findings, [](const Finding& finding) {
    return finding.rule->topic == "signature";
  });
  return (is_png ? "the image itself is damaged" : "it is not a standard PNG file") +
         (advice.empty() ? "" : "; " + advice);
}

Cleaned repair_file(Source& source, Sink& sink, const RepairOptions& options) {
  // What is longer than this is refused, whatever the rest holds.
  const Buffer file = read_range(
      source, {0, std::min(options.limits.max_file_size, options.limits.max_memory / 2) + 1});
  Cleaned result = repair(file, options);
  if (result.status == Cleaned::Status::ok && (!result.changes.empty() || sink.wants_unchanged())) {
    sink.write(result.file);
  }
  if (result.status == Cleaned::Status::damaged && !options.salvage && !result.warnings.empty() &&
      repair(file, {options.edition, options.limits, true}).status == Cleaned::Status::ok) {
    result.warnings.front() += "; try pngvet repair --salvage";
  }
  result.file = {};
  return result;
}

}  // namespace

int run_clean(EditArguments arguments) {
  CleanOptions options = arguments.cleaning;
  options.edition = arguments.edition;
  options.limits = arguments.limits.over();
  return run_edit(
      {.verb = "clean",
       .limits = options.limits,
       .run = [&](Source& source, Sink& sink,
                  EditRun run) { return clean(source, sink, options, run); },
       .explain_refusal =
           [&](const Cleaned& result) { return explain_refused_cleaning(result, options); },
       .can_refuse_late = !options.rebuild},
      std::move(arguments));
}

int run_repair(EditArguments arguments) {
  const RepairOptions options{arguments.edition, arguments.limits.over(), arguments.salvage};
  return run_edit({.verb = "repair",
                   .limits = options.limits,
                   .run = [&](Source& source, Sink& sink,
                              EditRun /*run*/) { return repair_file(source, sink, options); },
                   .explain_refusal =
                       [](const Cleaned& result) {
                         return result.warnings.empty() ? "the image itself is damaged"
                                                        : result.warnings.front();
                       }},
                  std::move(arguments));
}

}  // namespace pngvet::cli
