#include <algorithm>
#include <array>

#include "chunks/checkers.hpp"
#include "chunks/chunk_spec.hpp"
#include "rules/declare.hpp"

namespace pngvet {
namespace {

using enum Count;
using enum Place;

constexpr ChunkSpec streamed(ChunkSpec spec, std::uint16_t head_size) {
  spec.head_size = head_size;
  return spec;
}

constexpr ChunkSpec if_damaged(DamageHandler handler, ChunkSpec spec) {
  spec.after_damage = handler;
  return spec;
}

constexpr ChunkSpec visual(ChunkSpec spec) {
  spec.visual = true;
  return spec;
}

constexpr ChunkSpec positional(ChunkSpec spec) {
  spec.positional = true;
  return spec;
}

constexpr ChunkSpec immovable(ChunkSpec spec) {
  spec.movable = false;
  return spec;
}

constexpr ChunkSpec gated(ChunkSpec spec) {
  spec.gated = true;
  return spec;
}

constexpr ChunkSpec animated(ChunkSpec spec) {
  spec.essential = true;
  return gated(visual(spec));
}

constexpr ChunkSpec searched(ChunkSpec spec) {
  spec.searched = true;
  return gated(spec);
}

constexpr auto kTable = std::to_array<ChunkSpec>({
    {"IHDR", kSinceDraft10, once, first, check_ihdr},
    if_damaged(lose_idat,
               streamed({"IDAT", kSinceDraft10, many, anywhere, check_idat, check_idat_at_end}, 0)),
    {"IEND", kSinceDraft10, once, anywhere, check_iend, check_iend_at_end},
    {"PLTE", kSinceDraft10, once, before_idat, check_plte},

    visual({"tRNS", kSinceDraft10, once, after_plte, check_trns}),
    visual({"cHRM", kSinceDraft10, once, before_plte, check_chrm, check_chrm_at_end}),
    visual({"gAMA", kSinceDraft10, once, before_plte, check_gama, check_gama_at_end}),
    searched(visual({"iCCP", kSincePng2, once, before_plte, check_iccp})),
    visual({"sBIT", kSinceDraft10, once, before_plte, check_sbit}),
    visual({"sRGB", kSincePng2, once, before_plte, check_srgb, check_srgb_at_end}),
    visual({"cICP", kSincePng3, once, before_plte, check_cicp}),
    visual({"mDCV", kSincePng3, once, before_plte, check_mdcv, check_mdcv_at_end}),
    visual({"cLLI", kSincePng3, once, before_plte, check_clli}),
    searched({"tEXt", kSinceDraft10, many, anywhere, check_text}),
    searched({"zTXt", kSinceDraft10, many, anywhere, check_ztxt}),
    searched({"iTXt", kSincePng2, many, anywhere, check_itxt}),
    visual({"bKGD", kSinceDraft10, once, after_plte, check_bkgd}),
    immovable({"hIST", kSinceDraft10, once, after_plte, check_hist, check_hist_at_end}),
    visual({"pHYs", kSinceDraft10, once, before_idat, check_phys}),
    {"sPLT", kSincePng2, many, before_idat, check_splt},
    searched({"eXIf", kSincePng3, once, before_idat, check_exif}),
    {"tIME", kSinceDraft10, once, anywhere, check_time},
    {"caBX", {Edition::png4}, once, anywhere},

    // Where fcTL and fdAT may stand depends on the frames so far, so their checkers decide it.
    animated({"acTL", kSincePng3, once, before_idat, check_actl, check_actl_at_end}),
    if_damaged(lose_fctl,
               animated({"fcTL", kSincePng3, many, anywhere, check_fctl, check_fctl_at_end})),
    if_damaged(lose_fdat, animated(streamed({"fdAT", kSincePng3, many, anywhere, check_fdat}, 4))),

    visual({"oFFs", kSincePng3, once, before_idat, check_offs}),
    {"pCAL", kSincePng3, once, before_idat, check_pcal},
    {"sCAL", kSincePng3, once, before_idat, check_scal},
    visual({"sTER", kSincePng3, once, before_idat, check_ster}),
    {"gIFg", kSincePng3, many, anywhere, check_gifg},
    {"gIFx", kSincePng3, many, anywhere, check_gifx},
    {"gIFt", kSincePng3, many, anywhere, check_gift},
    positional({"dSIG", kSincePng3, many, anywhere, check_dsig, check_dsig_at_end}),
    {"fRAc", kSincePng3, many, anywhere},
    positional({"iDOT", kSincePng3, many, anywhere, check_idot, check_idot_at_end}),
});

/// Names that Exif and XMP had before they were standardised. Readers take them in any case.
constexpr auto kUnregistered = std::to_array<ChunkSpec>({
    searched({"exif", {}, many, anywhere, search_profile}),
    searched({"zxif", {}, many, anywhere, search_profile}),
    searched({"txmp", {}, many, anywhere, search_profile}),
});

static_assert(kTable.size() <= kMaxChunkSpecs);

}  // namespace

ChunkTable png_chunks() {
  return kTable;
}

const ChunkSpec* find_spec(ChunkTable table, ChunkType type, Edition edition) {
  for (const ChunkSpec& spec : table) {
    if (spec.type == type && spec.editions.contains(edition)) {
      return &spec;
    }
  }
  return nullptr;
}

const ChunkSpec* find_foreign_spec(ChunkTable table, ChunkType type) {
  const auto found = std::ranges::find(table, type, &ChunkSpec::type);
  if (found != table.end()) {
    return found->gated ? &*found : nullptr;
  }
  for (const ChunkSpec& spec : kUnregistered) {
    if (equals_in_any_case(type.name(), spec.type.name())) {
      return &spec;
    }
  }
  return nullptr;
}

}  // namespace pngvet
