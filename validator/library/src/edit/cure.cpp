#include "edit/cure.hpp"

#include "chunks/chunk_spec.hpp"
#include "rules/registry.hpp"

namespace pngvet {

Remedy remedy_for(const Finding& finding) {
  const bool is_raised =
      finding.rule->remedy == Remedy::none && finding.severity == Severity::error;
  return is_raised ? Remedy::drop : finding.rule->remedy;
}

bool prevents_cleaning(const Finding& finding) {
  return finding.rule->basis == Basis::limit ||
         (finding.severity == Severity::error && finding.impact == Impact::image);
}

std::string_view cure_for(const Finding& finding) {
  if (finding.impact == Impact::image) {
    constexpr auto kCommands = std::to_array<std::string_view>(
        {"", "pngvet repair", "pngvet repair --salvage", "pngvet fix"});
    return kCommands.at(
        static_cast<std::size_t>(finding.recovery.value_or(finding.rule->recovery)));
  }
  if (finding.impact == Impact::privacy) {
    return "pngvet clean --strip";
  }
  if (is_rule(finding.rule, "ambiguous.static-image")) {
    return "pngvet clean --rebuild";
  }
  if (is_rule(finding.rule, "ambiguous.tone-curve")) {
    return finding.chunk.view() == "gAMA" ? "pngvet clean --drop gAMA" : "pngvet clean --drop iCCP";
  }
  const ChunkType type(as_bytes(finding.chunk.view()));
  if (finding.rule->basis == Basis::policy) {
    const bool is_needed = (!finding.chunk.view().empty() && type.is_critical()) ||
                           handling_of(type).use >= Use::animation;
    return is_needed && is_rule(finding.rule, "policy.forbidden-chunk") ? "" : "pngvet fix";
  }
  const Use use = handling_of(type).use;
  if (finding.rule->basis == Basis::content && use >= Use::animation) {
    return "pngvet clean --rebuild";
  }
  return remedy_for(finding) == Remedy::none ? "" : "pngvet clean";
}

}  // namespace pngvet
