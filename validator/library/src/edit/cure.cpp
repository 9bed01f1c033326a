#include "edit/cure.hpp"

#include "chunks/chunk_spec.hpp"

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
    constexpr auto kCommands =
        std::to_array<std::string_view>({"", "pngvet repair", "pngvet repair --salvage"});
    return kCommands.at(
        static_cast<std::size_t>(finding.recovery.value_or(finding.rule->recovery)));
  }
  if (finding.impact == Impact::privacy) {
    return "pngvet clean --strip";
  }
  const Use use = handling_of(ChunkType(as_bytes(finding.chunk.view()))).use;
  if (finding.rule->basis == Basis::content && use >= Use::animation) {
    return "pngvet clean --rebuild";
  }
  return remedy_for(finding) == Remedy::none ? "" : "pngvet clean";
}

}  // namespace pngvet
