#include "rules/explanation.hpp"

#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "pngvet/report.hpp"
#include "strings/escape.hpp"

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
  const std::string_view cure = cure_for(finding);
  if (rule.impact_follows_chunk) {
    finding.impact = Impact::metadata;
  } else if (rule.basis == Basis::content) {
    finding.chunk.append("IDAT");
  }
  const std::string_view other = cure_for(finding);
  if (other == cure) {
    return std::string(cure);
  }
  return fmt::format("{}{}{} in {}", cure, cure.empty() ? "" : ", or ", other,
                     rule.impact_follows_chunk ? "metadata" : "the image itself");
}

std::string rules_json() {
  std::vector<std::string> objects;
  for (const Rule& rule : all_rules()) {
    std::vector<std::string> editions;
    for (const Edition edition : kEditions) {
      if (rule.editions.contains(edition)) {
        editions.push_back(json_string(name_of(edition)));
      }
    }
    const Clause clause = clause_of(rule, first_edition_of(rule));
    objects.push_back(fmt::format(
        R"({{"id":"{}","severity":"{}","impact":"{}","editions":[{}],"meaning":{},"fix":{},)"
        R"("cure":{},"clause":{},"url":{}}})",
        rule.id, name_of(severity_of(rule)), name_of(rule.impact), fmt::join(editions, ","),
        json_string(rule.meaning), json_string(rule.fix), json_string_or_null(cure_of(rule)),
        json_string_or_null(clause.citation), json_string_or_null(clause.url)));
  }
  return fmt::format("[{}]", fmt::join(objects, ","));
}

}  // namespace pngvet
