#include "cli/edit_report.hpp"

#include <fmt/format.h>

#include "cli/formats/formatter.hpp"
#include "platform/streams.hpp"
#include "strings/escape.hpp"

namespace pngvet::cli {
namespace {

int status_of(const Cleaned& result) {
  if (result.report.verdict == Verdict::unreadable) {
    return kExitUnreadable;
  }
  if (result.status == Cleaned::Status::over_limit) {
    return kExitUndecided;
  }
  return result.status == Cleaned::Status::ok ? kExitPass : kExitFail;
}

std::string reason_for(const Edit& edit, const Cleaned& result) {
  if (result.report.verdict == Verdict::unreadable) {
    return "it could not be read or written";
  }
  if (result.status == Cleaned::Status::over_limit) {
    return "a limit stopped the check";
  }
  return edit.explain_refusal(result);
}

}  // namespace

int EditReport::print(const std::string& path, const Cleaned& result) const {
  const auto say = [&](const std::string& line) {
    avoids_standard_output ? platform::print_error(line) : platform::print(line + '\n');
  };
  if (format == EditFormat::jsonl) {
    say(to_json(result, path));
    return status_of(result);
  }
  if (result.status != Cleaned::Status::ok) {
    for (const Finding& finding : result.report.findings) {
      if (finding.fails_policy) {
        platform::print_error(plain_line(path, finding, result.report.edition));
      }
    }
    platform::print_error(visible(
        fmt::format("{}: not {}ed, because {}", path, edit.verb, reason_for(edit, result))));
    return status_of(result);
  }
  for (const auto& [description, count] : lists_changes ? result.changes : std::vector<Change>{}) {
    say(visible(fmt::format("{}: {}{}{}", path, is_dry_run ? "would have " : "", description,
                            count == 1 ? "" : fmt::format(", {} times", count))));
  }
  if (result.changes.empty() && lists_changes && mentions_no_change) {
    say(visible(path + ": nothing to change"));
  }
  for (const std::string& warning : result.warnings) {
    platform::print_error(visible(fmt::format("{}: warning: {}", path, warning)));
  }
  return kExitPass;
}

}  // namespace pngvet::cli
