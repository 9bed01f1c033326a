#include <algorithm>

#include "bytes/escape.hpp"
#include "bytes/quote.hpp"
#include "render.hpp"
#include "terminal/console.hpp"

namespace pngvet::reports {
namespace {

constexpr std::size_t kMostGroups = 12;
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

}  // namespace

std::string report_text(const Results& results) {
  const std::vector<FailureGroup> groups = group_failures(results);
  std::string text;
  for (std::size_t i = 0; i < std::min(groups.size(), kMostGroups); ++i) {
    const Failure& first = *groups[i].front();
    text += fmt::format("{} {}: {} ({})\n       e.g. {}\n",
                        first.breaks_must ? terminal::styled(terminal::Style::red, "must  ")
                                          : terminal::styled(terminal::Style::yellow, "should"),
                        text_of(first.cause).title, counted(groups[i].size(), "case"), first.clause,
                        visible(fmt::format("{}: {}", first.name, first.detail)));
  }
  if (groups.size() > kMostGroups) {
    text +=
        fmt::format("and {} in the report\n", counted(groups.size() - kMostGroups, "more group"));
  }
  text += new_failures_text(results);
  for (const std::string& name : results.stale) {
    text += fmt::format("stale: {} now passes; remove it from the known failures\n", name);
  }
  if (results.role == "validator") {
    text += fmt::format("misses: {}; false alarms: {}\n", results.count(Cause::accepted),
                        results.count(Cause::rejected));
  }
  const Scores total = results.total();
  const bool all_known = results.as_expected() && !results.conforms();
  return text +
         fmt::format(
             "{}: {}{}; conformance {}, robustness {}\n", visible(results.name),
             terminal::styled(results.conforms() ? terminal::Style::green : terminal::Style::red,
                              verdict_of(results)),
             all_known ? ", all known" : "", to_text(total.conformance), to_text(total.robustness));
}

}  // namespace pngvet::reports
