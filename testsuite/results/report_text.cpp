#include <algorithm>
#include <span>

#include "render.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"
#include "terminal/console.hpp"

namespace pngvet::reports {
namespace {

constexpr std::size_t kMostFaults = 12;
constexpr std::size_t kMostNewFailures = 12;

/// Among known failures, the ones that fail the run would be hard to find.
std::string new_failures_text(const Results& results) {
  if (std::ranges::none_of(results.failures, &Failure::known)) {
    return {};
  }
  std::string text;
  std::size_t count = 0;
  for (const Failure& failure : results.failures) {
    if (failure.fails_the_run() && ++count <= kMostNewFailures) {
      text += visible(fmt::format("new: {}: {}", failure.name, failure.detail)) + '\n';
    }
  }
  if (count > kMostNewFailures) {
    text += fmt::format("and {}\n", counted(count - kMostNewFailures, "more new failure"));
  }
  return text;
}

std::string fault_text(const Fault& fault, const Failure& example) {
  const std::string indent(7, ' ');
  return fmt::format(
      "{} {}\n{}{}\n{}",
      fault.breaks_must ? terminal::styled(Style::red, "must  ")
                        : terminal::styled(Style::yellow, "should"),
      visible(to_text(fault)), indent,
      visible(fmt::format("e.g. {}: {}: {}", example.name, text_of(example.cause).title,
                          example.detail)),
      example.message.empty() ? "" : indent + "it printed: " + example.message + '\n');
}

}  // namespace

std::string report_text(const Results& results) {
  std::string text;
  for (const Fault& fault :
       std::span(results.faults).first(std::min(results.faults.size(), kMostFaults))) {
    text += fault_text(fault, *results.failure_named(fault.cases.front()));
  }
  if (results.faults.size() > kMostFaults) {
    text += fmt::format("and {} in the report\n",
                        counted(results.faults.size() - kMostFaults, "more fault"));
  }
  text += results.has_thin_evidence ? fmt::format("note: {}\n", kThinEvidence) : "";
  if (const auto newer = std::ranges::count(results.failures, true, &Failure::is_newer);
      newer > 0) {
    text += fmt::format(
        "{} in cases that are newer than the known failures; the run does not fail for those\n",
        counted(static_cast<std::uint64_t>(newer), "failure"));
  }
  text += new_failures_text(results);
  for (const std::string& name : results.stale) {
    text += fmt::format("stale: {} now passes; remove it from the known failures\n", name);
  }
  text +=
      results.recovery.total == 0 ? "" : fmt::format("recovery: {}\n", to_text(results.recovery));
  if (results.role == "validator") {
    text += fmt::format("misses: {}; false alarms: {}\n", results.count(Cause::accepted),
                        results.count(Cause::rejected));
  }
  if (!results.conforms() && !results.stopped_early) {
    text += fmt::format("core: {}; full: {}\n", verdict_at_level(results, true),
                        verdict_at_level(results, false));
  }
  const Scores total = results.total();
  const bool all_known = results.as_expected() && !results.conforms();
  return text + fmt::format("{}: {}{}; conformance {}, robustness {}\n", visible(results.name),
                            terminal::styled(results.conforms() ? Style::green : Style::red,
                                             verdict_of(results)),
                            all_known                 ? ", all known"
                            : results.level == "core" ? " at the core level"
                                                      : "",
                            to_text(total.conformance), to_text(total.robustness));
}

}  // namespace pngvet::reports
