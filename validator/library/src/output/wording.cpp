#include "output/wording.hpp"

#include <algorithm>

#include "bytes/chunk_type.hpp"
#include "edit/cure.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

std::string label(const Finding& finding, Paint paint) {
  constexpr std::array kStyles{Style::cyan, Style::yellow, Style::red};
  std::string text(name_of(finding.severity));
  if (finding.fails_policy != (finding.severity == Severity::error)) {
    text += finding.fails_policy ? " (fails)" : " (allowed)";
  }
  return paint(kStyles.at(static_cast<std::size_t>(level_in_ci(finding))), text + ':');
}

}  // namespace

std::string describe(const Finding& finding, Edition edition) {
  std::string text(finding.message.view());
  if (finding.count > 1) {
    text += fmt::format(" (and {} more)", finding.count - 1);
  }
  if (edition != Edition::png3) {
    const std::string citation = clause_of(*finding.rule, edition).citation;
    text += citation.empty() ? "" : fmt::format(" ({})", citation);
  }
  return text;
}

std::string advice_for(const Report& report, std::string_view fix_command) {
  Recovery recovery = Recovery::none;
  bool needs_more = false;
  bool is_certain = true;
  for (const Finding& finding : report.findings) {
    // A fault that the policy allows still keeps an edit from working.
    if (!finding.fails_policy && !prevents_cleaning(finding)) {
      continue;
    }
    // Outside the image, `fix` also drops a chunk that has only a warning.
    const bool is_droppable = finding.impact != Impact::image &&
                              finding.rule->basis != Basis::policy &&
                              ChunkType(as_bytes(finding.chunk.view())).is_ancillary();
    if ((cure_for(finding).empty() && !is_droppable) || report.edition == Edition::draft7) {
      return {};
    }
    recovery = prevents_cleaning(finding)
                   ? std::max(recovery, finding.recovery.value_or(finding.rule->recovery))
                   : recovery;
    needs_more = needs_more || !prevents_cleaning(finding);
    is_certain = is_certain && finding.is_cure_certain;
  }
  std::string commands(fix_command);
  if (recovery == Recovery::salvage ||
      (recovery == Recovery::repair && (!is_certain || fix_command.empty()))) {
    commands = fmt::format("pngvet repair{}", recovery == Recovery::salvage ? " --salvage" : "");
    commands +=
        report.edition == Edition::png3 ? "" : fmt::format(" --spec {}", name_of(report.edition));
    commands += needs_more && !fix_command.empty() ? fmt::format(", then {}", fix_command) : "";
  }
  if (commands.empty() || (recovery == Recovery::none && !needs_more)) {
    return {};
  }
  return is_certain ? "try " + commands : commands + " may help";
}

Severity level_in_ci(const Finding& finding) {
  return finding.fails_policy ? Severity::error : std::min(finding.severity, Severity::warning);
}

std::string plain_line(std::string_view path, const Finding& finding, Edition edition) {
  return visible(fmt::format("{}:{}: {}: {} [{}]", path, finding.offset, name_of(finding.severity),
                             describe(finding, edition), finding.rule->id));
}

std::string report_text(std::string_view path, const Report& report, bool quiet, Paint paint) {
  std::string text;
  for (const Finding& finding : report.findings) {
    if (finding.fails_policy || !quiet) {
      const std::string place = report.verdict == Verdict::unreadable
                                    ? fmt::format("{}:", path)
                                    : fmt::format("{}:{}:", path, finding.offset);
      text +=
          fmt::format("{} {} {} [{}]\n", paint(Style::bold, visible(place)), label(finding, paint),
                      visible(describe(finding, report.edition)), finding.rule->id);
    }
  }
  return text;
}

}  // namespace pngvet
