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
  const char* label = "Readers:";
  for (const std::string& line : readers_on(rule)) {
    text += fmt::format("  {:<9} {}\n", std::exchange(label, ""), line);
  }
  return text;
}

std::string readers_as_markdown(const Rule& rule) {
  std::string list;
  for (const std::string& line : readers_on(rule)) {
    list += fmt::format("- {}\n", line);
  }
  return list.empty() ? "" : '\n' + list;
}

/// The rules that an id or a glob names, or else those for a reader's message.
std::vector<const Rule*> rules_meant_by(const std::string& pattern) {
  std::vector<const Rule*> rules;
  for (const Rule& rule : all_rules()) {
    if (glob_matches(pattern, rule.id)) {
      rules.push_back(&rule);
    }
  }
  if (rules.empty() && pattern.find(' ') != std::string::npos &&
      (rules = rules_for_message(pattern)).empty()) {
    throw std::invalid_argument(
        "no reader that pngvet knows prints this message; try a part of it, or run 'pngvet check "
        "--for all' on the file");
  }
  throw_on(rules.empty() ? check_rule_pattern(pattern) : std::nullopt);
  return rules;
}

std::string markdown_index() {
  std::string index;
  std::string_view area;
  for (const Rule& rule : all_rules()) {
    const std::string_view previous = std::exchange(area, rule.id.substr(0, rule.id.find('.')));
    std::string anchor(rule.id);
    std::erase(anchor, '.');
    index += fmt::format("{}[{}](#{})", area == previous ? ", " : fmt::format("\n- **{}**: ", area),
                         rule.id.substr(area.size() + 1), anchor);
  }
  return index + '\n';
}

std::string as_markdown(const Rule& rule) {
  const Clause clause = clause_of(rule, first_edition_of(rule));
  const std::string link =
      clause.url.empty() ? clause.citation : fmt::format("[{}]({})", clause.citation, clause.url);
  return fmt::format("\n### {}\n\n{} **Fix:** {}{}\n\n{} · {} · {}{}{}\n", rule.id, rule.meaning,
                     rule.fix, cure_of(rule).empty() ? "" : " **Cure:** " + cure_of(rule) + ".",
                     name_of(severity_of(rule)), impact_of(rule), editions_of(rule),
                     link.empty() ? "" : " · ", link) +
         readers_as_markdown(rule);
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
  const bool markdown = arguments.format == ExplainFormat::markdown;
  std::string text(markdown && lists_all ? std::string(kMarkdownPreface) + markdown_index() : "");
  std::string_view area;
  for (const Rule* meant : rules_meant_by(pattern)) {
    const Rule& rule = *meant;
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
