#include "output/wording.hpp"

#include <algorithm>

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

std::string advice_for(const Report& report) {
  // A later form of either command does all that an earlier one does.
  constexpr auto kRanked = std::to_array<std::string_view>(
      {"", "pngvet repair", "pngvet repair --salvage", "pngvet clean", "pngvet clean --strip",
       "pngvet clean --rebuild"});
  std::string_view repair;
  std::string_view clean;
  bool is_certain = true;
  for (const Finding& finding : report.findings) {
    // A fault that the policy allows still keeps an edit from working.
    if (!finding.fails_policy && !prevents_cleaning(finding)) {
      continue;
    }
    const std::string_view cure = cure_for(finding);
    if (cure.empty() || report.edition == Edition::draft7) {
      return {};
    }
    std::string_view& strongest = finding.impact == Impact::image ? repair : clean;
    strongest = *std::max(std::ranges::find(kRanked, strongest), std::ranges::find(kRanked, cure));
    is_certain = is_certain && finding.is_cure_certain;
  }
  const std::string spec =
      report.edition == Edition::png3 ? "" : fmt::format(" --spec {}", name_of(report.edition));
  const std::string commands = repair.empty() || clean.empty()
                                   ? fmt::format("{}{}{}", repair, clean, spec)
                                   : fmt::format("{1}{0}, then {2}{0}", spec, repair, clean);
  if (repair.empty() && clean.empty()) {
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
  if (const std::string advice = report.pass || quiet ? "" : advice_for(report); !advice.empty()) {
    text += visible(fmt::format("{}: {}", path, advice)) + '\n';
  }
  return text;
}

}  // namespace pngvet
