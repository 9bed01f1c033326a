#include "cli/formats/formatter.hpp"

#include <algorithm>

#include "strings/escape.hpp"
#include "strings/quote.hpp"

namespace pngvet::cli {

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

std::string summarize(const Tally& tally) {
  std::string verdicts;
  for (std::size_t verdict = 0; verdict < tally.by_verdict.size(); ++verdict) {
    if (const std::uint64_t count = tally.by_verdict.at(verdict); count > 0) {
      verdicts += fmt::format("{} {} {}", verdicts.empty() ? ":" : ",", count,
                              name_of(static_cast<Verdict>(verdict)));
    }
  }
  return fmt::format("{}{}; {} passed, {} failed", counted(tally.files, "file"), verdicts,
                     tally.passed, tally.files - tally.passed);
}

std::string_view plain_path(std::string_view path) {
  while (path.starts_with("./")) {
    path.remove_prefix(std::min(path.find_first_not_of('/', 1), path.size()));
  }
  return path;
}

// The hash is FNV-1a. It must never change, or every stored alert would close and open again.
std::string fingerprint(std::string_view path, const Finding& finding) {
  const std::string key = fmt::format("{} {} {} {}", finding.rule->id, name_of(finding.impact),
                                      finding.chunk, plain_path(path));
  std::uint64_t hash = 0xCBF2'9CE4'8422'2325;
  for (const std::uint8_t byte : as_bytes(key)) {
    hash = (hash ^ byte) * 0x100'0000'01B3;
  }
  return fmt::format("{:016x}", hash);
}

Severity level_in_ci(const Finding& finding) {
  return finding.fails_policy ? Severity::error : std::min(finding.severity, Severity::warning);
}

std::string plain_line(std::string_view path, const Finding& finding, Edition edition) {
  return visible(fmt::format("{}:{}: {}: {} [{}]", path, finding.offset, name_of(finding.severity),
                             describe(finding, edition), finding.rule->id));
}

}  // namespace pngvet::cli
