#include "cli/verdicts.hpp"

#include "platform/output.hpp"
#include "platform/streams.hpp"
#include "policy/judge.hpp"
#include "strings/quote.hpp"

namespace pngvet::cli {
namespace {

std::unique_ptr<Formatter> formatter_of(const CheckArguments& arguments, const Gate& gate) {
  switch (arguments.format) {
    case CheckFormat::text:
      return text_formatter({arguments.quiet, arguments.statistics, gate.fix_command});
    case CheckFormat::json:
      return json_formatter();
    case CheckFormat::jsonl:
      return jsonl_formatter();
    case CheckFormat::sarif:
      return sarif_formatter(arguments.edition);
    case CheckFormat::junit:
      return junit_formatter();
    case CheckFormat::gitlab:
      return gitlab_formatter();
    case CheckFormat::github:
      break;
  }
  return github_formatter();
}

}  // namespace

Verdicts::Verdicts(const Gate& gate, const CheckArguments& arguments)
    : gate_(gate),
      arguments_(arguments),
      formatter_(formatter_of(arguments, gate)),
      opening_(formatter_->begin()) {}

std::string Verdicts::add(Checked checked) {
  Report& report = checked.report;
  if (checked.standing == Checked::Standing::excluded) {
    ++tally_.excluded;
    return {};
  }
  if (!checked.digest.empty()) {
    new_baseline_.digests[gate_.name_of(checked.path)] = checked.digest;
    checked.standing = Checked::Standing::in_baseline;
  }
  const bool is_accepted = checked.standing == Checked::Standing::in_baseline;
  if (!gate_.baseline.digests.empty()) {
    is_line_used_[gate_.name_of(checked.path)] = is_accepted;
  }
  if (is_accepted) {
    ++tally_.in_baseline;
    report.pass = true;
    for (Finding& finding : report.findings) {
      finding.fails_policy = false;
    }
    // A program can still read the findings, but people are not told of them again.
    if (arguments_.format != CheckFormat::json && arguments_.format != CheckFormat::jsonl) {
      report.findings.clear();
    }
  }
  tally_.add(report);
  status_ = worse_status(status_, is_accepted ? kExitPass : exit_status(report));
  explain_overruling(checked);
  return std::exchange(opening_, {}) + formatter_->file(checked.path, report);
}

void Verdicts::explain_overruling(const Checked& checked) {
  constexpr unsigned kMostOverrulings = 10;
  for (const Finding& finding : checked.report.findings) {
    if (!checked.report.complete && checked.report.verdict != Verdict::unreadable &&
        is_overruled(finding, gate_.policy, gate_.name_of(checked.path)) &&
        overrulings_++ < kMostOverrulings) {
      platform::print_error(visible(fmt::format(
          "{}: warning: the exemption from {} is overruled, because the file cannot be checked to "
          "its end; leave it out with exclude, or accept it with --write-baseline",
          checked.path, finding.rule->id)));
      return;
    }
  }
}

// A run on some paths says nothing of the lines for others, unless their files are gone.
void Verdicts::report_stale_lines() const {
  for (const auto& [name, digest] : gate_.baseline.digests) {
    const auto seen = is_line_used_.find(name);
    const bool is_unseen = seen == is_line_used_.end();
    if (is_unseen ? gate_.project_files ||
                        platform::kind_of(gate_.path_of(name)) == platform::PathKind::absent
                  : !seen->second) {
      platform::print_error(visible(fmt::format(
          "{}: warning: the line for {} is stale, because the file {}; remove the line",
          gate_.baseline_path, name, is_unseen ? "is gone or left out" : "passes or has changed")));
    }
  }
}

int Verdicts::finish() {
  require_some_file(tally_.files + tally_.excluded, arguments_.allow_empty || gate_.project_files);
  platform::print(opening_ + formatter_->end(tally_));
  report_stale_lines();
  // A baseline that lacked the unreadable files would look complete.
  if (arguments_.new_baseline && status_ != kExitUnreadable) {
    platform::write_file(*arguments_.new_baseline, {new_baseline_.text()});
    platform::print_error(
        visible(fmt::format("{}: wrote {}", *arguments_.new_baseline,
                            counted(new_baseline_.digests.size(), "accepted file"))));
  }
  return status_;
}

}  // namespace pngvet::cli
