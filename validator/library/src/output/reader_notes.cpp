// What `explain` says of readers.

#include <map>

#include "bytes/ascii.hpp"
#include "output/explanation.hpp"
#include "readers/knowledge.hpp"
#include "rules/registry.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

const Rule& explaining_rule(const Reaction& reaction) {
  const Rule* own = find_rule(reaction.cause);
  return own != nullptr ? *own : rule_of(reaction.response);
}

/// Only the words, in lower case, since names and numbers differ from file to file.
std::string words_of(std::string_view text) {
  std::string words = " ";
  for (const char c : text) {
    if (is_letter(c)) {
      words += to_lower(c);
    } else if (!words.ends_with(' ')) {
      words += ' ';
    }
  }
  return words.ends_with(' ') ? words : words + ' ';
}

std::string condition_of(const Reaction& reaction) {
  const std::string_view chunk = reaction.chunk == "?"    ? "an unknown chunk"
                                 : reaction.chunk.empty() ? "a chunk"
                                                          : reaction.chunk;
  const std::string_view trait = describe_trait(reaction.cause);
  if (trait.empty()) {
    return reaction.chunk.empty() ? "" : std::string(chunk);
  }
  const std::string amount = reaction.least > 0 ? fmt::format("over {}", reaction.least - 1)
                                                : fmt::format("under {}", reaction.most + 1);
  return std::string(
      format_message({trait.data(), trait.size()}, fmt::make_format_args(chunk, amount)).view());
}

}  // namespace

std::vector<std::string> readers_on(const Rule& rule) {
  struct Summary {
    const Reaction* first = nullptr;
    unsigned versions = 0;
    bool is_conditional = false;
  };
  constexpr std::array kDeeds{"refuses", "warns", "can give wrong pixels"};
  const bool lists_traits = rule.basis == Basis::policy;
  std::map<std::tuple<const Reader*, Response, std::string>, Summary> summaries;
  for (const Reaction& reaction : all_reactions()) {
    if (&explaining_rule(reaction) == &rule) {
      Summary& summary = summaries[{&reaction.whose(), reaction.response,
                                    lists_traits ? condition_of(reaction) : ""}];
      const bool is_conditional =
          reaction.place != Reaction::Place::anywhere || reaction.formats != UINT16_MAX ||
          (!lists_traits && (reaction.least > 0 || reaction.most != UINT64_MAX ||
                             (!reaction.chunk.empty() && rule.impact_follows_chunk)));
      summary = {summary.first == nullptr ? &reaction : summary.first,
                 summary.versions | reaction.versions, summary.is_conditional || is_conditional};
    }
  }
  std::vector<std::string> lines;
  for (const auto& [key, summary] : summaries) {
    const auto& [reader, response, condition] = key;
    lines.push_back(fmt::format(
        "{}: {}{}{}{}", name_versions(*reader, summary.versions),
        kDeeds.at(static_cast<std::size_t>(response)),
        summary.is_conditional ? " in some cases" : "", condition.empty() ? "" : " if " + condition,
        summary.first->gist.empty() ? "" : fmt::format(" (\"{}\")", summary.first->gist)));
  }
  return lines;
}

std::vector<const Rule*> rules_for_message(std::string_view message) {
  // Less than this, such as "invalid", would match half of all rules.
  constexpr std::size_t kLeastLetters = 10;
  const std::string asked = words_of(message);
  std::vector<const Rule*> rules;
  for (const Reaction& reaction : all_reactions()) {
    const std::string gist = words_of(reaction.gist);
    const std::string with_chunk = words_of(fmt::format("{} {}", reaction.chunk, reaction.gist));
    const auto holds = [](const std::string& whole, const std::string& part) {
      return part.size() >= kLeastLetters + 2 && whole.find(part) != std::string::npos;
    };
    if (!reaction.gist.empty() &&
        (holds(asked, gist) || holds(asked, with_chunk) || holds(gist, asked))) {
      rules.push_back(&explaining_rule(reaction));
    }
  }
  std::ranges::sort(rules);
  rules.erase(std::unique(rules.begin(), rules.end()), rules.end());
  return rules;
}

}  // namespace pngvet
