#include "output/wording.hpp"

#include <algorithm>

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

std::string cures_for(const Report& report) {
  // A later form of either command does all that an earlier one does.
  std::string_view repair;
  std::string_view clean;
  constexpr auto kRanked = std::to_array<std::string_view>(
      {"", "pngvet repair", "pngvet repair --salvage", "pngvet clean", "pngvet clean --strip",
       "pngvet clean --rebuild"});
  for (const Finding& finding : report.findings) {
    if (!finding.fails_policy) {
      continue;
    }
    const std::string_view cure = cure_for(finding);
    if (cure.empty()) {
      return {};
    }
    std::string_view& strongest = finding.impact == Impact::image ? repair : clean;
    strongest = *std::max(std::ranges::find(kRanked, strongest), std::ranges::find(kRanked, cure));
  }
  return fmt::format("{}{}{}", repair, repair.empty() || clean.empty() ? "" : ", then ", clean);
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
  if (const std::string cures = report.pass || quiet ? "" : cures_for(report); !cures.empty()) {
    text += visible(fmt::format("{}: try {}", path, cures)) + '\n';
  }
  return text;
}

}  // namespace pngvet
