#include <algorithm>
#include <array>

#include "chunks/checkers.hpp"
#include "chunks/chunk_spec.hpp"
#include "rules/declare.hpp"

namespace pngvet {
namespace {

using enum Count;
using enum Place;
using enum Use;

constexpr Parsing kSearched{.searched = true};
constexpr std::string_view kSource =
    "the source of the diagram or generated picture, which can no longer be edited";

// The chunks that browsers show the image by come in an order that is legal in a file, and
// `clean --rebuild` writes them in this order.
// clang-format off
constexpr auto kTable = std::to_array<ChunkSpec>({
    {"IHDR", kSinceDraft10, once, first, check_ihdr, nullptr, {.use = image}},
    {"IDAT", kSinceDraft10, many, anywhere, check_idat, check_idat_at_end,
     {.use = image, .holds_pixels = true}, {.head_size = 0, .after_damage = lose_idat}},
    {"IEND", kSinceDraft10, once, anywhere, check_iend, check_iend_at_end},
    {"PLTE", kSinceDraft10, once, before_idat, check_plte, nullptr, {.use = image, .entry_size = 3}},

    {"cICP", kSincePng3, once, before_plte, check_cicp, nullptr,
     {display, Shown::before_plte, read_cicp}},
    {"mDCV", kSincePng3, once, before_plte, check_mdcv, check_mdcv_at_end,
     {display, Shown::before_plte, read_mdcv}},
    {"cLLI", kSincePng3, once, before_plte, check_clli, nullptr,
     {display, Shown::before_idat, read_clli}},
    {"iCCP", kSincePng2, once, before_plte, check_iccp, nullptr,
     {.use = display, .shown = Shown::before_idat, .is_compressed = true}, kSearched},
    {"sRGB", kSincePng2, once, before_plte, check_srgb, check_srgb_at_end,
     {.use = display, .shown = Shown::before_idat, .read = read_srgb, .is_missed = is_never_missed}},
    {"gAMA", kSinceDraft10, once, before_plte, check_gama, check_gama_at_end,
     {.use = display, .shown = Shown::before_idat, .read = read_gama, .is_fallback = true,
      .is_missed = differs_from_srgb_gamma}, kSearched},
    {"cHRM", kSinceDraft10, once, before_plte, check_chrm, check_chrm_at_end,
     {.use = display, .shown = Shown::before_idat, .read = read_chrm, .is_fallback = true,
      .is_missed = differs_from_srgb_primaries}},
    {"eXIf", kSincePng3, once, before_idat, check_exif, nullptr,
     {.shown = Shown::preferably_before_idat}, kSearched},
    {"tRNS", kSinceDraft10, once, after_plte, check_trns, nullptr,
     {.use = alpha, .shown = Shown::before_idat, .read = read_trns, .entry_size = 1}},

    {"sBIT", kSinceDraft10, once, before_plte, check_sbit, nullptr,
     {.use = display, .is_disputed = true, .describes_samples = true}},
    {"tEXt", kSinceDraft10, many, anywhere, check_text, nullptr,
     {.loss = kSource, .is_missed = holds_editable_source}, kSearched},
    {"zTXt", kSinceDraft10, many, anywhere, check_ztxt, nullptr,
     {.is_compressed = true, .loss = kSource, .is_missed = holds_editable_source}, kSearched},
    {"iTXt", kSincePng2, many, anywhere, check_itxt, nullptr,
     {.loss = kSource, .is_missed = holds_editable_source}, kSearched},
    {"bKGD", kSinceDraft10, once, after_plte, check_bkgd, nullptr,
     {.use = display, .is_disputed = true, .names_entry = true, .loss = "the background color",
      .is_missed = gives_background}},
    {"hIST", kSinceDraft10, once, after_plte, check_hist, check_hist_at_end,
     {.is_movable = false, .entry_size = 2}},
    {"pHYs", kSinceDraft10, once, before_idat, check_phys, nullptr,
     {.use = display, .loss = "the print size and the shape of the pixels",
      .is_missed = gives_size_or_shape}},
    {"sPLT", kSincePng2, many, before_idat, check_splt},
    {"tIME", kSinceDraft10, once, anywhere, check_time},
    {"caBX", {Edition::png4}, once, anywhere, nullptr, nullptr,
     {.voided = "the content credentials"}},

    // Where fcTL and fdAT may stand depends on the frames so far, so their checkers decide it.
    {"acTL", kSincePng3, once, before_idat, check_actl, check_actl_at_end, {.use = animation}},
    {"fcTL", kSincePng3, many, anywhere, check_fctl, check_fctl_at_end,
     {.use = animation, .is_numbered = true}, {.after_damage = lose_fctl}},
    {"fdAT", kSincePng3, many, anywhere, check_fdat, nullptr,
     {.use = animation, .holds_pixels = true, .is_numbered = true},
     {.head_size = 4, .after_damage = lose_fdat}},

    {"oFFs", kSincePng3, once, before_idat, check_offs, nullptr,
     {.use = display, .loss = "the position on the page", .is_missed = moves_image}},
    {"pCAL", kSincePng3, once, before_idat, check_pcal, nullptr, {.describes_samples = true}},
    {"sCAL", kSincePng3, once, before_idat, check_scal},
    {"sTER", kSincePng3, once, before_idat, check_ster, nullptr,
     {.use = display, .loss = "the stereo layout"}},
    {"gIFg", kSincePng3, many, anywhere, check_gifg},
    {"gIFx", kSincePng3, many, anywhere, check_gifx},
    {"gIFt", kSincePng3, many, anywhere, check_gift},
    {"dSIG", kSincePng3, many, anywhere, check_dsig, check_dsig_at_end, {.describes_chunks = true}},
    {"fRAc", kSincePng3, many, anywhere},
    {"iDOT", kSincePng3, many, anywhere, check_idot, check_idot_at_end, {.describes_chunks = true}},
});
// clang-format on

constexpr ChunkSpec displayed_elsewhere(ChunkType type, std::string_view loss,
                                        IsMissed* is_missed = nullptr) {
  return {.type = type, .editions = {}, .handling = {.loss = loss, .is_missed = is_missed}};
}

/// These are the types that no edition defines, and that we know all the same.
constexpr auto kUnregistered = std::to_array<ChunkSpec>({
    // Exif and XMP had these names before they were standardised. Readers take them in any case.
    {"exif", {}, many, anywhere, search_profile, nullptr, {}, kSearched},
    {"zxif", {}, many, anywhere, search_profile, nullptr, {}, kSearched},
    {"txmp", {}, many, anywhere, search_profile, nullptr, {}, kSearched},
    displayed_elsewhere("gmAP", "the HDR gain map"),
    displayed_elsewhere("gdAT", "the HDR gain map"),
    displayed_elsewhere("npTc", "Android's nine-patch data"),
    displayed_elsewhere("npLb", "Android's nine-patch data"),
    displayed_elsewhere("npOl", "Android's nine-patch data"),
    displayed_elsewhere("grAb", "the sprite's offsets"),
    displayed_elsewhere("alPh", "the sprite's use as an alpha mask"),
    displayed_elsewhere("caNv", "the position on ImageMagick's canvas", enlarges_canvas),
    displayed_elsewhere("vpAg", "the size of ImageMagick's canvas", enlarges_canvas),
    displayed_elsewhere("orNT", "ImageMagick's orientation", turns_image),
    displayed_elsewhere("mkTS", "the layers, which Fireworks can no longer edit"),
    displayed_elsewhere("niVI", "the program of this LabVIEW snippet"),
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

const ChunkSpec& spec_of(ChunkType type) {
  static constexpr ChunkSpec kUnknown{};
  for (const ChunkTable table : {ChunkTable(kTable), ChunkTable(kUnregistered)}) {
    if (const auto found = std::ranges::find(table, type, &ChunkSpec::type); found != table.end()) {
      return *found;
    }
  }
  return kUnknown;
}

const ChunkSpec* find_foreign_spec(ChunkTable table, ChunkType type) {
  const auto found = std::ranges::find(table, type, &ChunkSpec::type);
  if (found != table.end()) {
    // A policy can depend on the content of these, which is therefore read under every edition.
    return found->parsing.searched || found->handling.use == animation ? &*found : nullptr;
  }
  for (const ChunkSpec& spec : kUnregistered) {
    if (spec.parsing.searched && equals_in_any_case(type.name(), spec.type.name())) {
      return &spec;
    }
  }
  return nullptr;
}

}  // namespace pngvet
