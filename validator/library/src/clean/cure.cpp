#include "clean/cure.hpp"

#include "chunks/chunk_spec.hpp"

namespace pngvet {
namespace {

bool lies_in_the_image(const Finding& finding) {
  const ChunkType type(as_bytes(finding.chunk.view()));
  const ChunkSpec* spec = find_spec(png_chunks(), type, Edition::png3);
  return spec != nullptr && type != "IEND" && (type.is_critical() || spec->essential);
}

}  // namespace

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
    return kCommands.at(static_cast<std::size_t>(finding.rule->recovery));
  }
  if (finding.impact == Impact::privacy) {
    return "pngvet clean --strip";
  }
  if (finding.rule->basis == Basis::content && lies_in_the_image(finding)) {
    return "pngvet clean --rebuild";
  }
  return remedy_for(finding) == Remedy::none ? "" : "pngvet clean";
}

}  // namespace pngvet
