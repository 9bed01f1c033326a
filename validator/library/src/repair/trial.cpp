#include "repair/trial.hpp"

#include <algorithm>

#include "edit/cure.hpp"
#include "parser/parser.hpp"

namespace pngvet {

Trial::Trial(const ChunkList& list, const RepairOptions& options)
    : report(parse_whole(assemble(list), options.limits, options.edition)) {
  if (const auto first = std::ranges::find_if(report.findings, prevents_cleaning);
      first != report.findings.end()) {
    obstacle = *first;
  }
}

bool Trial::has(const Rule& rule) const {
  return std::ranges::count(report.findings, &rule, &Finding::rule) > 0;
}

}  // namespace pngvet
