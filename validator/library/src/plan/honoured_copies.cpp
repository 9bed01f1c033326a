#include "plan/honoured_copies.hpp"

#include <algorithm>

#include "edit/cure.hpp"

namespace pngvet {

void HonouredCopies::offer(const NumberedChunk& chunk, const ImageSoFar& so_far,
                           const CriticalPlaces& places, Source& source) {
  const ChunkSpec& spec = spec_of(chunk.where.chunk);
  const Shown needed = places.idat   ? Shown::preferably_before_idat
                       : places.plte ? Shown::before_idat
                                     : Shown::before_plte;
  if (spec.handling.shown < needed || find(spec.type) != nullptr) {
    return;
  }
  Honoured copy{&spec, chunk, places.idat.has_value()};
  if (const Range data = data_of(chunk.where);
      spec.handling.read != nullptr && data.size <= kLongestShownChunk) {
    copy.data = spec.handling.read(read_range(source, data), so_far);
  }
  if (spec.handling.read == nullptr || copy.data) {
    all.insert(std::ranges::upper_bound(all, &spec, {}, &Honoured::spec), std::move(copy));
  }
}

bool HonouredCopies::claim(std::uint64_t number, const Finding& finding) {
  const auto copy =
      std::ranges::find(all, number, [](const Honoured& one) { return one.chunk.number; });
  if (copy == all.end()) {
    return false;
  }
  // Browsers skip a chunk with a wrong CRC, and honour a later copy.
  if (is_rule(finding.rule, "chunk.crc-mismatch")) {
    all.erase(copy);
    return false;
  }
  const Rule*& cause = remedy_for(finding) == Remedy::move ? copy->misplacement : copy->fault;
  cause = cause == nullptr ? finding.rule : cause;
  return true;
}

bool HonouredCopies::claim_demand(std::uint64_t number, const Finding& finding) {
  const auto copy =
      std::ranges::find(all, number, [](const Honoured& one) { return one.chunk.number; });
  if (copy != all.end() && !copy->is_banned) {
    copy->demand = finding.rule;
    copy->is_banned = is_rule(finding.rule, "policy.forbidden-chunk") ||
                      is_rule(finding.rule, "ambiguous.tone-curve");
  }
  return copy != all.end();
}

Honoured* HonouredCopies::find(ChunkType type) {
  const auto copy =
      std::ranges::find(all, type, [](const Honoured& one) { return one.spec->type; });
  return copy == all.end() ? nullptr : &*copy;
}

}  // namespace pngvet
