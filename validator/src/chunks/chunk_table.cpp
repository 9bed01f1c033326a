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

constexpr ChunkSpec visual(ChunkSpec spec) {
  spec.visual = true;
  return spec;
}

constexpr ChunkSpec animated(ChunkSpec spec) {
  spec.animation = true;
  return visual(spec);
}

constexpr ChunkSpec personal(ChunkSpec spec) {
  spec.personal = true;
  return spec;
}

constexpr auto kTable = std::to_array<ChunkSpec>({
    {"IHDR", kSinceDraft10, once, first, check_ihdr},
    streamed({"IDAT", kSinceDraft10, many, anywhere, check_idat, conclude_idat}, 0),
    {"IEND", kSinceDraft10, once, anywhere, check_iend, conclude_iend},
    {"PLTE", kSinceDraft10, once, before_idat, check_plte},

    visual({"tRNS", kSinceDraft10, once, after_plte, check_trns}),
    visual({"cHRM", kSinceDraft10, once, before_plte, check_chrm, conclude_chrm}),
    visual({"gAMA", kSinceDraft10, once, before_plte, check_gama, conclude_gama}),
    visual({"iCCP", kSincePng2, once, before_plte, check_iccp}),
    visual({"sBIT", kSinceDraft10, once, before_plte, check_sbit}),
    visual({"sRGB", kSincePng2, once, before_plte, check_srgb, conclude_srgb}),
    visual({"cICP", kSincePng3, once, before_plte, check_cicp}),
    visual({"mDCV", kSincePng3, once, before_plte, check_mdcv, conclude_mdcv}),
    visual({"cLLI", kSincePng3, once, before_plte, check_clli}),
    {"tEXt", kSinceDraft10, many, anywhere, check_text},
    {"zTXt", kSinceDraft10, many, anywhere, check_ztxt},
    {"iTXt", kSincePng2, many, anywhere, check_itxt},
    visual({"bKGD", kSinceDraft10, once, after_plte, check_bkgd}),
    {"hIST", kSinceDraft10, once, after_plte, check_hist, conclude_hist},
    visual({"pHYs", kSinceDraft10, once, before_idat, check_phys}),
    {"sPLT", kSincePng2, many, before_idat, check_splt},
    personal({"eXIf", kSincePng3, once, before_idat, check_exif}),
    {"tIME", kSinceDraft10, once, anywhere, check_time},
    {"caBX", {Edition::png4}, once, anywhere},

    // Where fcTL and fdAT may stand depends on the frames so far, so their checkers decide it.
    animated({"acTL", kSincePng3, once, before_idat, check_actl, conclude_actl}),
    animated({"fcTL", kSincePng3, many, anywhere, check_fctl, conclude_fctl}),
    animated(streamed({"fdAT", kSincePng3, many, anywhere, check_fdat}, 4)),

    visual({"oFFs", kSincePng3, once, before_idat, check_offs}),
    {"pCAL", kSincePng3, once, before_idat, check_pcal},
    {"sCAL", kSincePng3, once, before_idat, check_scal},
    visual({"sTER", kSincePng3, once, before_idat, check_ster}),
    {"gIFg", kSincePng3, many, anywhere, check_gifg},
    {"gIFx", kSincePng3, many, anywhere, check_gifx},
    {"gIFt", kSincePng3, many, anywhere, check_gift},
    {"dSIG", kSincePng3, many, anywhere, check_dsig, conclude_dsig},
    {"fRAc", kSincePng3, many, anywhere},
    {"iDOT", kSincePng3, many, anywhere, check_idot, conclude_idot},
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

}  // namespace pngvet
