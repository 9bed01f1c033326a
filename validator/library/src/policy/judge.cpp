#include "policy/judge.hpp"

#include <algorithm>
#include <utility>

#include "policy/keys.hpp"
#include "rules/registry.hpp"
#include "user_input/glob.hpp"

namespace pngvet {
namespace {

/// "./a.png" and "a.png" are the same file. A path that climbs with ".." is exempt from nothing,
/// or "legacy/../a.png" would borrow the exemptions of "legacy/*".
bool is_among(const std::vector<std::string>& globs, std::string_view path) {
  while (path.starts_with("./")) {
    path.remove_prefix(2);
  }
  std::string_view below = path;
  while (below.starts_with("../")) {
    below.remove_prefix(3);
  }
  return below.find("/../") == std::string_view::npos && any_glob_matches(globs, path);
}

bool covers(const RuleAction& setting, const Finding& finding, std::string_view path) {
  return glob_matches(setting.rules, finding.rule->id) &&
         (setting.paths.empty() || is_among(setting.paths, path));
}

/// A Git LFS pointer has been read to its end, though the image has not. It passes only if the
/// policy names its rule in full, so that no glob opens the gate by accident.
bool is_exempt_pointer(const Report& report, const Policy& policy, std::string_view path) {
  if (report.findings.size() != 1 || !is_rule(report.findings[0].rule, "signature.lfs-pointer")) {
    return false;
  }
  const Finding& finding = report.findings[0];
  return std::ranges::any_of(policy.rules, [&](const RuleAction& setting) {
    return setting.rules == finding.rule->id && setting.action != Action::fail &&
           covers(setting, finding, path);
  });
}

}  // namespace

Action action_for(const Finding& finding, const Policy& policy, std::string_view path) {
  if (finding.rule->basis == Basis::limit) {
    return Action::fail;
  }
  const auto applies = [&](const RuleAction& setting) { return covers(setting, finding, path); };
  if (const auto last = std::find_if(policy.rules.rbegin(), policy.rules.rend(), applies);
      last != policy.rules.rend()) {
    return last->action;
  }
  if (finding.rule->basis == Basis::policy) {
    return Action::fail;
  }
  if (const auto setting = policy.impacts.find(finding.impact); setting != policy.impacts.end()) {
    return setting->second;
  }
  const bool tolerated = policy.tolerate_metadata_errors && policy.fail_on == Severity::error &&
                         finding.impact == Impact::metadata;
  return finding.severity >= policy.fail_on && !tolerated ? Action::fail : Action::allow;
}

void judge(Report& report, const Policy& policy, std::string_view path) {
  const bool has_error = std::ranges::find(report.findings, Severity::error, &Finding::severity) !=
                         report.findings.end();
  report.verdict = has_error         ? Verdict::invalid
                   : report.complete ? Verdict::valid
                                     : Verdict::undecided;
  const bool may_pass = report.complete || is_exempt_pointer(report, policy, path);
  report.pass = may_pass;
  for (Finding& finding : report.findings) {
    Action action = action_for(finding, policy, path);
    // Whatever the policy says, the report must show why the check is incomplete.
    if (!may_pass && finding.severity == Severity::error && finding.impact == Impact::image) {
      action = Action::fail;
    }
    finding.fails_policy = action == Action::fail;
    report.pass = report.pass && !finding.fails_policy;
    if (action == Action::ignore) {
      report.ignored += std::exchange(finding.count, 0);
    }
  }
  std::erase_if(report.findings, [](const Finding& finding) { return finding.count == 0; });
}

Policy policy_for_path(const Policy& policy, std::string_view path) {
  Policy resolved = policy;
  resolved.overrides.clear();
  for (const Override& other : policy.overrides) {
    if (is_among(other.paths, path)) {
      apply_override(other, resolved);
    }
  }
  return resolved;
}

bool is_overruled(const Finding& finding, const Policy& policy, std::string_view path) {
  const auto applies = [&](const RuleAction& setting) { return covers(setting, finding, path); };
  const auto last = std::find_if(policy.rules.rbegin(), policy.rules.rend(), applies);
  return finding.fails_policy && last != policy.rules.rend() && last->action != Action::fail;
}

Policy strict_policy() {
  return {};
}

Policy upload_policy() {
  Policy policy;
  policy.limits = {.max_pixels = 1ULL << 29,
                   .max_inflated = 4ULL << 30,
                   .max_metadata = 64ULL << 20,
                   .max_file_size = 512ULL << 20,
                   .max_frames = 10'000,
                   .max_memory = 64ULL << 20};
  policy.tolerate_metadata_errors = true;
  policy.impacts[Impact::hidden] = Action::fail;
  policy.rules.push_back({"ambiguous.tone-curve", Action::fail, {}});
  return policy;
}

}  // namespace pngvet
