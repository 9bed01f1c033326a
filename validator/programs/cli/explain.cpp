#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "output/explanation.hpp"
#include "platform/streams.hpp"
#include "terminal/console.hpp"
#include "user_input/glob.hpp"

namespace pngvet::cli {
namespace {

std::string impact_of(const Rule& rule) {
  return rule.impact_follows_chunk ? "image, or metadata in an ancillary chunk other than APNG's"
                                   : std::string(name_of(rule.impact));
}

/// The editions that have the rule, with the severity of those that differ from the first.
std::string editions_of(const Rule& rule) {
  std::string text;
  for (const Edition edition : kEditions) {
    if (const std::optional<Severity> severity = rule.severity_in(edition)) {
      text += fmt::format("{}{}", text.empty() ? "" : ", ", name_of(edition));
      text += *severity == severity_of(rule) ? "" : fmt::format(" ({})", name_of(*severity));
    }
  }
  return text;
}

std::string wrapped(std::string_view text) {
  constexpr std::size_t kWidth = 78;
  std::string lines;
  while (!text.empty()) {
    const std::size_t end = text.size() <= kWidth ? text.size() : text.rfind(' ', kWidth);
    lines += fmt::format("  {}\n", text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string as_summary(const Rule& rule) {
  return fmt::format("{:<40} {:<8} {}\n", rule.id, name_of(severity_of(rule)), impact_of(rule));
}

std::string as_paragraphs(const Rule& rule) {
  std::string text = fmt::format("{}\n{}{}\n  Severity: {}\n  Impact:   {}\n  Editions: {}\n",
                                 terminal::styled(Style::bold, rule.id), wrapped(rule.meaning),
                                 wrapped(fmt::format("Fix: {}", rule.fix)),
                                 name_of(severity_of(rule)), impact_of(rule), editions_of(rule));
  text += cure_of(rule).empty() ? "" : fmt::format("  Cure:     {}\n", cure_of(rule));
  const Clause clause = clause_of(rule, first_edition_of(rule));
  text += clause.citation.empty() ? "" : fmt::format("  Clause:   {}\n", clause.citation);
  text += clause.url.empty() ? "" : fmt::format("            {}\n", clause.url);
  return text;
}

std::string as_markdown(const Rule& rule) {
  const Clause clause = clause_of(rule, first_edition_of(rule));
  const std::string link =
      clause.url.empty() ? clause.citation : fmt::format("[{}]({})", clause.citation, clause.url);
  return fmt::format("\n### {}\n\n{} **Fix:** {}{}\n\n{} · {} · {}{}{}\n", rule.id, rule.meaning,
                     rule.fix, cure_of(rule).empty() ? "" : " **Cure:** " + cure_of(rule) + ".",
                     name_of(severity_of(rule)), impact_of(rule), editions_of(rule),
                     link.empty() ? "" : " · ", link);
}

constexpr std::string_view kMarkdownPreface =
    "# Rules\n\n"
    "Each rule has a permanent id. Below its meaning stand its severity, its impact, the editions\n"
    "that have it, and its clause. [check.md](check.md) defines the terms. This page is the "
    "output\n"
    "of `pngvet explain --format markdown`.\n";

}  // namespace

int run_explain(const ExplainArguments& arguments) {
  const bool lists_all = arguments.rules.empty();
  const std::string pattern = lists_all ? "*" : arguments.rules;
  throw_on(check_rule_pattern(pattern));
  const bool markdown = arguments.format == ExplainFormat::markdown;
  std::string text(markdown && lists_all ? kMarkdownPreface : "");
  std::string_view area;
  for (const Rule& rule : all_rules()) {
    if (!glob_matches(pattern, rule.id)) {
      continue;
    }
    if (markdown) {
      const std::string_view previous = std::exchange(area, rule.id.substr(0, rule.id.find('.')));
      text += area == previous ? "" : fmt::format("\n## {}\n", area);
      text += as_markdown(rule);
    } else {
      text += lists_all ? as_summary(rule) : (text.empty() ? "" : "\n") + as_paragraphs(rule);
    }
  }
  platform::print(text);
  return kExitPass;
}

}  // namespace pngvet::cli
