#include "recipes/recipes.hpp"

namespace corpus {
namespace {

/// The three gaps between the critical chunks of an indexed image.
constexpr std::array<std::string_view, 3> kFollowers{"PLTE", "IDAT", "IEND"};

/// The rule that a chunk breaks in a gap, if any.
std::string_view fault_in_gap(const Chunk& chunk, std::size_t gap) {
  const Zone zone = zone_of(chunk.type);
  if (gap == 2) {
    return zone == Zone::anywhere ? "" : "order.after-idat";
  }
  if (gap == 1) {
    return zone == Zone::before_plte ? "order.after-plte" : "";
  }
  return zone == Zone::after_plte ? "order.before-plte" : "";
}

void add_each_gap(Cases& cases, const Chunk& chunk) {
  for (std::size_t gap = 0; gap < kFollowers.size(); ++gap) {
    const std::string_view fault = fault_in_gap(chunk, gap);
    Verdicts verdicts = cases.add(format("{}-before-{}", chunk.type, kFollowers.at(gap)),
                                  format("{} stands directly before {}, where it {}", chunk.type,
                                         kFollowers.at(gap), fault.empty() ? "may" : "must not"),
                                  Png(kIndexed8).before(kFollowers.at(gap), chunk));
    if (!fault.empty()) {
      verdicts.breaks(std::string(fault));
    }
  }
}

void add_twice(Cases& cases, const Chunk& chunk) {
  const bool repeats =
      std::string_view("sPLT tEXt zTXt iTXt gIFg gIFx fRAc").find(chunk.type) != Data::npos;
  Verdicts verdicts =
      cases.add(format("{}-twice", chunk.type),
                format("{} appears twice, which it {}", chunk.type, repeats ? "may" : "must not"),
                Png(kIndexed8).add(chunk).add(chunk.type == "sPLT" ? splt("Other") : chunk));
  if (!repeats) {
    verdicts.breaks("chunk.duplicate");
  }
}

/// No rule orders ancillary chunks among themselves, so every pair that can share a gap does.
void add_pair(Cases& cases, const Chunk& first, const Chunk& second) {
  const std::string both = first.type + second.type;
  if (first.type == second.type || both == "iCCPsRGB" || both == "sRGBiCCP") {
    return;
  }
  for (std::size_t gap = 0; gap < kFollowers.size(); ++gap) {
    if (fault_in_gap(first, gap).empty() && fault_in_gap(second, gap).empty()) {
      cases.add(
          format("{}-then-{}", first.type, second.type),
          format("{} directly before {}; either order is legal", first.type, second.type),
          Png(kIndexed8).before(kFollowers.at(gap), first).before(kFollowers.at(gap), second));
      return;
    }
  }
}

/// The image data is stored without compression, to tempt an editor into rewriting it.
void add_unknown_chunks(Cases& cases) {
  cases.section("editing", "editors");
  for (const char* type : {"prVt", "prVT"}) {
    for (const std::string_view follower : kFollowers) {
      cases
          .add(format("{}-before-{}", type[3] == 't' ? "safe" : "unsafe", follower),
               format(
                   "The unknown chunk {} before {}, which an editor must treat by its last letter",
                   type, follower),
               Png(test_card(kIndexed8, 32, 32), {}, {Blocks::stored})
                   .before(follower, {type, "private"}))
          .draws("chunk.unknown-private");
    }
  }
}

}  // namespace

void add_ordering(Cases& cases) {
  const std::vector<Chunk> chunks = specimens();
  cases.section("order", "ordering");
  Png everything(kIndexed8);
  for (const Chunk& chunk : chunks) {
    add_each_gap(cases, chunk);
    add_twice(cases, chunk);
    if (chunk.type != "iCCP") {
      everything.add(chunk);
    }
  }
  cases.add("all-chunks", "One of each ancillary chunk that can go with the others",
            everything.add(mdcv()));
  cases.add("mDCV-before-cICP", "mDCV may come before the cICP that it needs",
            card_with(mdcv()).add(cicp()));
  cases
      .add("mDCV-after-PLTE", "mDCV follows PLTE", Png(kIndexed8).add(cicp()).after("PLTE", mdcv()))
      .breaks("order.after-plte");
  cases.add("mDCV-twice", "mDCV appears twice", card_with(cicp()).add(mdcv()).add(mdcv()))
      .breaks("chunk.duplicate");
  cases
      .add("bKGD-before-suggested-PLTE",
           "bKGD comes before the optional palette of a truecolor image",
           card_with(plte(4)).before("PLTE", {"bKGD", zeros(6)}))
      .breaks("order.before-plte");
  cases
      .add("tRNS-before-suggested-PLTE",
           "tRNS comes before the optional palette of a truecolor image",
           card_with(plte(4)).before("PLTE", {"tRNS", pack(test_card(kRgb8).pixel(1, 1), 16)}))
      .breaks("order.before-plte");

  add_unknown_chunks(cases);

  // The specimens up to iTXt are those of the specification itself; the rest are extensions.
  const auto extensions = std::ranges::find(chunks, "oFFs", &Chunk::type);
  cases.section("pairs", "ordering");
  for (const Chunk& first : std::span(chunks.begin(), extensions)) {
    for (const Chunk& second : std::span(chunks.begin(), extensions)) {
      add_pair(cases, first, second);
    }
  }
}

}  // namespace corpus
