#include "cli/formats/formatter.hpp"

#include <algorithm>

#include "strings/quote.hpp"

namespace pngvet::cli {

std::string summarize(const Tally& tally) {
  std::string verdicts;
  for (std::size_t verdict = 0; verdict < tally.by_verdict.size(); ++verdict) {
    if (const std::uint64_t count = tally.by_verdict.at(verdict); count > 0) {
      verdicts += fmt::format("{} {} {}", verdicts.empty() ? ":" : ",", count,
                              name_of(static_cast<Verdict>(verdict)));
    }
  }
  return fmt::format("{}{}; {} passed, {} failed", counted(tally.files, "file"), verdicts,
                     tally.passed, tally.files - tally.passed) +
         mention_left_out(tally.in_baseline, tally.excluded);
}

std::string mention_left_out(std::uint64_t in_baseline, std::uint64_t excluded) {
  return (in_baseline == 0 ? "" : fmt::format("; {} accepted by the baseline", in_baseline)) +
         (excluded == 0 ? "" : fmt::format("; {} excluded", excluded));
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

}  // namespace pngvet::cli
