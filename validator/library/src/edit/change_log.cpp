#include "edit/change_log.hpp"

#include <algorithm>

#include "rules/registry.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

/// Beyond this many distinct changes, dropped chunks are counted whatever their type.
constexpr std::size_t kMostChanges = 64;

}  // namespace

void ChangeLog::note(const std::string& description, std::uint64_t count) {
  const auto change = std::ranges::find(result_.changes, description, &Change::description);
  if (change != result_.changes.end()) {
    change->count += count;
  } else {
    result_.changes.push_back({description, count});
  }
}

void ChangeLog::note_dropped(std::string_view type, std::string_view reason, std::uint64_t count) {
  const bool is_named = result_.changes.size() < kMostChanges;
  note(fmt::format("dropped {} ({})", is_named ? type : "a further chunk", reason), count);
}

void ChangeLog::warn(const std::string& warning) {
  if (result_.warnings.size() < kMostChanges &&
      std::ranges::count(result_.warnings, warning) == 0) {
    result_.warnings.push_back(warning);
  }
}

void accept(Cleaned& result) {
  result.status = Cleaned::Status::ok;
  result.report.pass = true;
  for (Finding& finding : result.report.findings) {
    finding.fails_policy = false;
  }
}

void refuse_as_failing(Cleaned& result, const Report& output) {
  const Finding first = *std::ranges::find_if(output.findings, &Finding::fails_policy);
  refuse(result, Cleaned::Status::cannot_pass,
         [&](const Finding& finding) { return finding.rule == first.rule; });
  result.warnings.push_back(
      fmt::format("it would still fail: {} [{}]", first.message, first.rule->id));
}

void refuse_for_memory(Cleaned& result, std::string_view purpose, std::uint64_t needed,
                       const Limits& limits) {
  constexpr unsigned kMebibyteBits = 20;
  refuse_for_limit(result,
                   message("{} needs at least {} MiB, but the limit is {} bytes; raise "
                           "--max-memory, or max_memory in the policy",
                           purpose, ((needed - 1) >> kMebibyteBits) + 1, limits.max_memory));
}

void refuse_for_limit(Cleaned& result, const Message& reason) {
  Finding finding;
  finding.rule = &RuleId("limit.memory").rule();
  finding.severity = finding.rule->severity;
  finding.message = reason;
  result.report.findings.push_back(finding);
  refuse(result, Cleaned::Status::over_limit,
         [](const Finding& other) { return other.rule->basis == Basis::limit; });
}

}  // namespace pngvet
