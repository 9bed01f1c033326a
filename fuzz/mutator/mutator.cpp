#include "mutator/mutator.hpp"

#include <algorithm>
#include <array>

#include "generator/features.hpp"
#include "mutator/header.hpp"
#include "mutator/streams.hpp"
#include "writer/animation.hpp"
#include "writer/chunks.hpp"
#include "writer/draft7.hpp"

namespace pngvet::fuzz {
namespace {

using corpus::Chunk;
using corpus::Data;
using corpus::Png;

const std::vector<Chunk>& spare_chunks() {
  static const std::vector<Chunk> chunks = [] {
    using namespace corpus;
    std::vector<Chunk> all = specimens();
    all.insert(all.end(), {mdcv(),
                           actl(1),
                           plte(4),
                           iccp(icc_profile("GRAY")),
                           itxt({.language = "en-GB", .compressed = true}),
                           text("2024-06-15T12:30:45Z", "Creation Time"),
                           text("", "XML:com.adobe.xmp"),
                           exif(exif_directory({{0x8825, 4, 1, 26}}) + gps_directory(26)),
                           raw_profile("exif", exif().data),
                           text("<svg onload=1><?=1?>"),
                           {"sTER", u8(0)},
                           {"gIFt", zeros(24)},
                           {"dSIG"},
                           {"iDOT", u32(1) + u32(0) + u32(8) + u32(28)},
                           {"tRNS", zeros(6)},
                           {"tRNS", zeros(2)},
                           {"bKGD", zeros(6)},
                           {"bKGD", zeros(2)},
                           {"cLLi"}});
    return all;
  }();
  return chunks;
}

void insert_anywhere(Png& png, const Chunk& chunk, Mutation& dice) {
  if (png.has("IDAT") && dice.one_in(2)) {
    png.add(chunk);
  } else {
    png.insert(dice.one_in(16) ? 0 : 1 + dice.below(png.chunks.size() - 1), chunk);
  }
}

void change_field(Png& png, Mutation& dice) {
  Chunk& chunk = dice.pick(png.chunks);
  dice.mutate(chunk.data);
  // A decoder can spend a thousand runs' time on clearing the memory for one huge image.
  if (chunk.type == "IHDR" && chunk.data.size() >= 8 && !dice.one_in(256)) {
    chunk.data.replace(0, 3, 3, '\0').replace(4, 3, 3, '\0');
  }
}

void change_stream(Png& png, Mutation& dice) {
  mutate_stream(dice.pick(png.chunks), png.layout(), dice);
}

void add_spare_chunk(Png& png, Mutation& dice) {
  insert_anywhere(png, dice.pick(spare_chunks()), dice);
}

void copy_move_or_drop_chunk(Png& png, Mutation& dice) {
  const std::size_t index = dice.below(png.chunks.size());
  const Chunk chunk = png.chunks[index];
  const std::size_t choice = png.chunks.size() == 1 ? 0 : dice.below(3);
  if (choice > 0) {
    png.chunks.erase(png.chunks.begin() + static_cast<std::ptrdiff_t>(index));
  }
  if (choice < 2) {
    insert_anywhere(png, chunk, dice);
  }
}

void rename_chunk(Png& png, Mutation& dice) {
  std::string& type = dice.pick(png.chunks).type;
  if (dice.one_in(2)) {
    type = dice.pick(spare_chunks()).type;
  } else {
    dice.pick(type) ^= 0x20;
  }
}

void split_data(Png& png, Mutation& dice) {
  const char* type = dice.one_in(2) ? "IDAT" : "fdAT";
  if (png.has(type) && png.get(type).data.size() >= 4) {
    png.split(type, {dice.below(png.get(type).data.size())});
  }
}

/// A sound image or animation of another shape, under the file's own ancillary chunks.
void replace_image(Png& png, Mutation& dice) {
  const corpus::Kind kind = dice.pick(corpus::kKinds);
  const corpus::Picture card =
      corpus::test_card(kind, dice.between(1, 21), dice.between(1, 10), 0, dice.between(1, 41));
  const corpus::RowFormat rows{static_cast<corpus::Filter>(dice.below(7)), dice.one_in(2),
                               dice.one_in(2)};
  std::vector<corpus::Frame> frames{{card}};
  while (frames.size() < 4 && dice.one_in(3)) {
    const std::uint32_t x = dice.between(0, card.width - 1);
    const std::uint32_t y = dice.between(0, card.height - 1);
    frames.push_back({corpus::test_card(kind, card.width - x, card.height - y, 1, 1), x, y,
                      static_cast<corpus::Dispose>(dice.below(3)),
                      static_cast<corpus::Blend>(dice.below(2))});
  }
  Png fresh = frames.size() > 1 ? corpus::animation(frames, rows) : Png(card, rows);
  if (png.layout() == Png::Layout::draft7) {
    fresh = corpus::draft7::file_of(card, static_cast<corpus::draft7::Filter>(dice.below(3)),
                                    rows.interlaced);
  }
  for (const Chunk& chunk : png.chunks) {
    if (chunk.type[0] >= 'a' && std::string_view("acTL fcTL fdAT").find(chunk.type) == Data::npos) {
      fresh.add(chunk);
    }
  }
  png = fresh;
}

/// The seeds hold every three features. This reaches the combinations of more.
void combine_features(Png& png, Mutation& dice) {
  corpus::Features features{};
  std::ranges::transform(corpus::kFeatureValues, features.begin(),
                         [&dice](unsigned count) { return dice.below(count); });
  png = corpus::png_with(features);
}

/// Empty chunks, and those that are a little short or long, meet the edges of a decoder's checks.
void resize_chunk(Png& png, Mutation& dice) {
  Data& data = dice.pick(png.chunks).data;
  const std::size_t size = data.size();
  const std::size_t step = dice.between(1, 3);
  data.resize(dice.pick(std::array<std::size_t, 5>{0, size - std::min(size, step), size + step,
                                                   dice.below(size), 2 * size}));
}

/// A length that is small, or that is negative or wraps around once the framing is added to it.
void falsify_length(Chunk& chunk, Mutation& dice) {
  const auto size = static_cast<std::uint32_t>(chunk.data.size());
  chunk.false_length = dice.pick(std::array{size, 0U, 0x8000'0000U}) + dice.below(32) - 16;
}

constexpr std::array kMutations{change_field,
                                change_field,
                                change_field,
                                change_stream,
                                change_stream,
                                add_spare_chunk,
                                copy_move_or_drop_chunk,
                                rename_chunk,
                                split_data,
                                replace_image,
                                combine_features,
                                change_header,
                                change_header,
                                add_fitting_chunk,
                                resize_chunk};

}  // namespace

Png parse_loosely(std::string_view file) {
  std::vector<Chunk> chunks = corpus::chunks_of(file);
  const bool draft7 = !chunks.empty() && file.substr(corpus::kSignature.size()).starts_with("HEAD");
  return chunks.empty()
             ? Png(corpus::kGrey8)
             : Png(std::move(chunks), draft7 ? Png::Layout::draft7 : Png::Layout::published);
}

Data mutate_png(std::string_view file, std::string_view partner, Mutation& dice) {
  // Now and then nothing is repaired, so that the framing checks get their share.
  if (dice.one_in(12)) {
    Data raw(file);
    dice.mutate(raw);
    return raw;
  }
  Png png = parse_loosely(file);
  if (!partner.empty()) {
    insert_anywhere(png, Chunk(dice.pick(parse_loosely(partner).chunks)), dice);
  }
  for (bool more = partner.empty(); more; more = dice.one_in(3)) {
    dice.pick(kMutations)(png, dice);
  }
  if (dice.one_in(2)) {
    png.renumber();
  }
  if (dice.one_in(40)) {
    dice.pick(png.chunks).false_crc = true;
  }
  if (dice.one_in(40)) {
    falsify_length(dice.pick(png.chunks), dice);
  }
  return png.bytes();
}

}  // namespace pngvet::fuzz
