#include "generator/fitting_chunks.hpp"

#include <algorithm>
#include <functional>

#include "writer/chunks.hpp"

namespace corpus {
namespace {

/// Black and white are the colours that an image most likely has.
Data drawn_color(Kind kind, Dice& dice) {
  const unsigned choice = dice.below(3);
  Data color;
  for (unsigned channel = 0; channel < (kind.colored() ? 3U : 1U); ++channel) {
    color += u16(std::array{0U, kind.max(), dice.between(0, kind.max())}.at(choice));
  }
  return color;
}

Data drawn_significant_bits(Kind kind, Dice& dice) {
  Data bits;
  for (unsigned channel = 0; channel < (kind.indexed() ? 3 : kind.channels()); ++channel) {
    bits += u8(dice.between(1, kind.indexed() ? 8 : kind.depth));
  }
  return bits;
}

/// The result is empty if no chunk of the type is valid here.
Data fitting_data(std::string_view type, Kind kind, unsigned entries, Dice& dice) {
  if (type == "PLTE") {
    const unsigned most = kind.indexed() ? std::min(kind.max() + 1, 256U) : 256;
    const std::size_t count = dice.one_in(4) ? most : dice.between(1, std::min(most, 20U));
    return kind.colored() ? dice.noise(3 * count) : "";
  }
  if (type == "tRNS" && kind.indexed()) {
    return dice.noise(std::min(entries, dice.one_in(2) ? entries : 1 + dice.below(entries)));
  }
  if (type == "tRNS") {
    return kind.has_alpha() ? "" : drawn_color(kind, dice);
  }
  if (type == "bKGD") {
    return kind.indexed() ? u8(dice.below(entries)) : drawn_color(kind, dice);
  }
  if (type == "hIST") {
    return hist(std::vector<unsigned>(entries, 1)).data;
  }
  return type == "sBIT" ? drawn_significant_bits(kind, dice)
                        : iccp(icc_profile(kind.colored() ? "RGB " : "GRAY")).data;
}

}  // namespace

void add_in_order(Png& png, const Chunk& chunk) {
  if (chunk.type != "PLTE") {
    png.add(chunk);
    return;
  }
  const auto follows_palette = [](const Chunk& other) {
    return zone_of(other.type) == Zone::after_plte;
  };
  const auto image = png.chunks.begin() + static_cast<std::ptrdiff_t>(png.index_of("IDAT"));
  const auto followers =
      std::stable_partition(png.chunks.begin(), image, std::not_fn(follows_palette));
  png.chunks.insert(followers, chunk);
}

void set_fitting_chunk(Png& png, std::string_view type, Kind kind, Dice& dice) {
  std::erase_if(png.chunks, [type](const Chunk& chunk) { return chunk.type == type; });
  const auto entries = static_cast<unsigned>(png.has("PLTE") ? png.get("PLTE").data.size() / 3 : 0);
  const Data data = fitting_data(type, kind, entries, dice);
  if (!data.empty()) {
    add_in_order(png, {std::string(type), data});
  }
}

}  // namespace corpus
