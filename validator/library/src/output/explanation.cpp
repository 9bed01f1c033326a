#include "output/explanation.hpp"

#include <vector>

#include "pngvet/report.hpp"
#include "rules/registry.hpp"
#include "strings/json.hpp"

namespace pngvet {

Edition first_edition_of(const Rule& rule) {
  for (const Edition edition : kEditions) {
    if (rule.editions.contains(edition)) {
      return edition;
    }
  }
  return Edition::png3;
}

Severity severity_of(const Rule& rule) {
  return *rule.severity_in(first_edition_of(rule));
}

std::string cure_of(const Rule& rule) {
  Finding finding{.rule = &rule,
                  .severity = severity_of(rule),
                  .impact = rule.impact,
                  .chunk = {},
                  .message = {}};
  if (is_rule(&rule, "ambiguous.tone-curve")) {
    return "pngvet clean --drop gAMA, or --drop iCCP";
  }
  const std::string_view cure = cure_for(finding);
  if (rule.impact_follows_chunk) {
    finding.impact = Impact::metadata;
  } else if (rule.basis == Basis::content && rule.impact == Impact::hidden) {
    finding.chunk.append("IDAT");
  }
  const std::string_view other = cure_for(finding);
  if (other == cure) {
    return std::string(cure);
  }
  const std::string_view where = rule.impact_follows_chunk ? "the error is in metadata"
                                                           : "it lies in the pixels or the palette";
  return fmt::format("{}{}{} if {}", cure, cure.empty() ? "" : ", or ", other, where);
}

std::string rules_json() {
  const auto convert = [](const Rule& rule) {
    std::vector<std::string_view> editions;
    for (const Edition edition : kEditions) {
      if (rule.editions.contains(edition)) {
        editions.push_back(name_of(edition));
      }
    }
    const Clause clause = clause_of(rule, first_edition_of(rule));
    return Json::object({{"id", rule.id},
                         {"severity", name_of(severity_of(rule))},
                         {"impact", name_of(rule.impact)},
                         {"editions", Json::array(editions)},
                         {"meaning", rule.meaning},
                         {"fix", rule.fix},
                         {"readers", Json::array(readers_on(rule))},
                         {"cure", Json::text_or_null(cure_of(rule))},
                         {"clause", Json::text_or_null(clause.citation)},
                         {"url", Json::text_or_null(clause.url)}});
  };
  return Json::array(all_rules(), convert).text();
}

}  // namespace pngvet
