#include <algorithm>

#include "documents/html.hpp"
#include "render.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"

namespace pngvet::reports {
namespace {

/// The rest of a fault's cases get one line each, so that a subject that fails everything stays
/// readable.
constexpr std::size_t kDetailedFailures = 8;

std::string score_card(std::string_view title, const Score& score, std::string_view meaning) {
  return fmt::format(
      "<div>{}<b>{}</b><progress value=\"{}\" max=\"{}\"></progress><span class=\"dim\">{}</span>"
      "</div>\n",
      title, to_text(score), score.passed, std::max<std::uint64_t>(score.total, 1), meaning);
}

/// Results can come from a file, so their addresses are trusted no more than their text.
std::string figure(std::string_view caption, std::string_view uri) {
  if (!uri.starts_with("data:image/png;base64,")) {
    return {};
  }
  return fmt::format("<figure><img alt=\"{0}\" src=\"{1}\"><figcaption>{0}</figcaption></figure>",
                     caption, markup(uri));
}

std::string clause_link(const Failure& failure) {
  return failure.clause_url.starts_with("https://")
             ? fmt::format("<a href=\"{}\">{}</a>", markup(failure.clause_url),
                           markup(failure.clause))
             : markup(failure.clause);
}

std::string fault_html(const Results& results, const Fault& fault, bool open) {
  const Failure& first = *results.failure_named(fault.cases.front());
  std::string html = fmt::format(
      "<details{}><summary><b class=\"{}\">{}</b> {} <span class=\"dim\">{}</span></summary>\n",
      open ? " open" : "", fault.breaks_must ? "bad" : "warn",
      fault.breaks_must ? "&#10007; must" : "! should", markup(to_text(fault)),
      text_of(first.cause).title);
  for (std::size_t i = 0; i < fault.cases.size(); ++i) {
    const Failure& failure = *results.failure_named(fault.cases[i]);
    html += i < kDetailedFailures ? failure_html(failure)
                                  : fmt::format("<pre>{}\n{}</pre>\n",
                                                markup("# " + failure.name + ": " + failure.detail),
                                                markup(failure.reproduce));
  }
  return html + "</details>\n";
}

std::string failures_html(const Results& results) {
  std::string html = "<h2>What to fix</h2>\n";
  for (const std::string& name : results.stale) {
    html += fmt::format(
        "<p><b class=\"warn\">! stale</b> <code>{}</code> is listed as a known "
        "failure, but passes.</p>\n",
        markup(name));
  }
  for (const Fault& fault : results.faults) {
    html += fault_html(results, fault, &fault == results.faults.data());
  }
  html += results.has_thin_evidence
              ? fmt::format("<p class=\"warn\">Note: {}.</p>\n", kThinEvidence)
              : "";
  return results.faults.empty() && results.stale.empty() ? html + "<p>Nothing.</p>\n" : html;
}

std::string method_html(const Results& results) {
  std::string html =
      fmt::format("<h2>How it was graded</h2>\n<pre>{}</pre>\n", markup(results.command));
  for (const std::string& limit : results.scope) {
    html += fmt::format("<p>Narrowed by <code>{}</code>.</p>\n", markup(limit));
  }
  if (results.allowances.empty()) {
    return html;
  }
  html +=
      "<p>Pixels are compared exactly, except where the specification leaves them open.</p>\n"
      "<table><tr><th>Allowance</th><th>Passes that relied on it</th></tr>\n";
  for (const auto& [allowance, count] : results.allowances) {
    const auto term = std::ranges::find(kAllowances, allowance, &Term::id);
    html += fmt::format("<tr><td>{}</td><td>{}</td></tr>\n",
                        markup(term == kAllowances.end() ? allowance : term->title), count);
  }
  return html + "</table>\n";
}

std::string folders_html(const Results& results) {
  std::string html =
      "<details><summary>Scores by topic</summary>\n"
      "<table><tr><th>Topic</th><th>Conformance</th><th>Robustness</th></tr>\n";
  for (const auto& [folder, scores] : results.folders) {
    html += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", markup(folder),
                        to_text(scores.conformance), to_text(scores.robustness));
  }
  return html + "</table></details>\n";
}

}  // namespace

std::string failure_html(const Failure& failure) {
  const Pictures& pictures = failure.pictures;
  return fmt::format(
      "<article><p><code><b>{}</b></code> <span class=\"dim\">{}{}</span></p>\n<p>{}. {}</p>\n"
      "<p><b>{}:</b> {}</p>\n{}{}{}{}<pre>{}</pre></article>\n",
      markup(failure.name), markup(failure.expectation),
      failure.known      ? ", known failure"
      : failure.is_newer ? ", newer than the known failures"
                         : "",
      markup(failure.description), clause_link(failure), text_of(failure.cause).title,
      markup(failure.detail),
      failure.message.empty()
          ? ""
          : fmt::format("<p><b>It printed:</b> <code>{}</code></p>\n", markup(failure.message)),
      figure("Expected", pictures.expected), figure("Actual", pictures.actual),
      figure("Difference", pictures.difference), markup(failure.reproduce));
}

std::string report_html(const Results& results) {
  const Scores total = results.total();
  std::string body = fmt::format(
      "<h1>{}</h1>\n<p class=\"dim\">As a PNG {} under {}, by pngvet-suite {}{}</p>\n"
      "<p class=\"verdict {}\">{} Verdict: {}</p>\n<div class=\"scores\">\n{}{}</div>\n",
      markup(results.name), markup(results.role), markup(results.spec),
      markup(results.suite_version), results.scope.empty() ? "" : ", on part of the suite",
      results.conforms() ? "good" : "bad", results.conforms() ? "&#10003;" : "&#10007;",
      verdict_of(results),
      score_card("Core level", results.core,
                 "What encoders write, and errors that all must catch: " +
                     verdict_at_level(results, true)) +
          score_card("Conformance", total.conformance,
                     "All that it must accept or reject: " + verdict_at_level(results, false)),
      score_card("Robustness", total.robustness,
                 "Files that it should reject or may recover from"));
  if (results.role == "validator") {
    body += fmt::format("<p>Misses: <b>{}</b>. False alarms: <b>{}</b>.</p>\n",
                        results.count(Cause::accepted), results.count(Cause::rejected));
  }
  body += failures_html(results) + method_html(results) + folders_html(results);
  return documents::html_page(results.name + ": PNG conformance", kReportStyle, body);
}

}  // namespace pngvet::reports
