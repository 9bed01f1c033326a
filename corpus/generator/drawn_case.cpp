#include "generator/drawn_case.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "generator/damage.hpp"
#include "generator/drawn_picture.hpp"
#include "writer/animation.hpp"
#include "writer/chunks.hpp"
#include "writer/dice.hpp"

namespace corpus {
namespace {

/// It keeps a large file from having millions of blocks or chunks.
constexpr std::size_t kMostPieces = 3000;

Compression compression_of(const Choices& choices, const Picture& picture) {
  constexpr std::array kTypes{Blocks::fixed, Blocks::stored, Blocks::dynamic, Blocks::mixed};
  const std::size_t wanted = choices[Choice::block_size];
  return {kTypes.at(choices[Choice::blocks]),
          15 - choices[Choice::window],
          wanted == 0 ? 65'535
                      : std::clamp<std::size_t>(picture.samples.size() / (kMostPieces / 10), wanted,
                                                65'535),
          258 - choices[Choice::longest_match],
          choices[Choice::skewed_codes] == 1,
          choices[Choice::fitted_header] == 1,
          choices[Choice::flushes] == 1};
}

Png image_of(const Choices& choices) {
  const Picture picture =
      drawn_picture(choices, choices[Choice::width] + 1, choices[Choice::height] + 1, 0);
  const RowFormat rows{static_cast<Filter>(choices[Choice::filter]),
                       choices[Choice::interlace] == 1, choices[Choice::padding] == 1};
  if (choices[Choice::frames] == 0) {
    return Png(picture, rows, compression_of(choices, picture));
  }
  std::vector<Frame> frames;
  const bool has_poster = choices[Choice::poster] == 1;
  if (!has_poster) {
    frames.push_back({picture});
  }
  for (unsigned number = 1; number <= choices[Choice::frames]; ++number) {
    Dice dice(std::uint64_t{choices[Choice::seed]} << 8 | number);
    const bool is_whole = frames.empty() || dice.one_in(4);
    const std::uint32_t x = is_whole ? 0 : dice.below(picture.width);
    const std::uint32_t y = is_whole ? 0 : dice.below(picture.height);
    const std::uint32_t width = picture.width - x - (is_whole ? 0 : dice.below(picture.width - x));
    const std::uint32_t height =
        picture.height - y - (is_whole ? 0 : dice.below(picture.height - y));
    frames.push_back({drawn_picture(choices, width, height, number), x, y,
                      static_cast<Dispose>(dice.below(3)), static_cast<Blend>(dice.below(2))});
  }
  return animation(frames, rows, has_poster ? std::optional(picture) : std::nullopt,
                   compression_of(choices, picture));
}

/// Each bit of the choice adds one chunk, of a kind that changes no sample.
void add_drawn_chunks(Png& png, const Choices& choices) {
  const Kind kind = kDrawnKinds.at(choices[Choice::kind]);
  const std::size_t size = choices[Choice::chunk_size];
  const Data words = repeated("word ", size / 5 + 1).substr(0, size);
  const auto wants = [&](unsigned bit) { return (choices[Choice::chunks] >> bit & 1U) != 0; };
  if (wants(0) && kind.colored() && !kind.indexed()) {
    png.before(png.has("tRNS") ? "tRNS" : "IDAT", plte(4));
  }
  const auto early = std::to_array<Chunk>({gama(),
                                           chrm(),
                                           phys(),
                                           splt(),
                                           {"bKGD", zeros(kind.indexed()   ? 1
                                                          : kind.colored() ? 6
                                                                           : 2)},
                                           time_stamp()});
  for (unsigned at = 0; at < early.size(); ++at) {
    if (wants(1 + at)) {
      png.add(early.at(at));
    }
  }
  for (unsigned bit = 7; bit < 12; ++bit) {
    if (wants(bit)) {
      const Chunk chunk = bit == 7   ? text(words)
                          : bit == 8 ? ztxt(words)
                          : bit == 9 ? itxt({.text = words, .compressed = size % 2 == 1})
                                     : Chunk{bit == 10 ? "prVt" : "prVT", words};
      Dice(choices[Choice::seed] + bit).one_in(2) ? png.add(chunk) : png.append(chunk);
    }
  }
}

void cut_image_data(Png& png, const Choices& choices) {
  const Data header =
      zlib_header(15 - choices[Choice::window], 8, choices[Choice::level_flag] << 6);
  png.patch("IDAT", 0, header);
  if (choices[Choice::idat_size] > 0) {
    png.split_all(std::max<std::size_t>(choices[Choice::idat_size],
                                        png.get("IDAT").data.size() / kMostPieces));
  }
  if (choices[Choice::empty_idat] == 1) {
    png.split("IDAT", {choices[Choice::seed] % 4, 0});
  }
}

}  // namespace

Case drawn_case(const Choices& choices) {
  Png png = image_of(choices);
  add_drawn_chunks(png, choices);
  cut_image_data(png, choices);
  Case made = case_of("", describe(choices), "conformance", png);
  if (choices[Choice::damage] > 0) {
    damage(made, std::move(png), choices[Choice::damage] - 1, choices[Choice::seed]);
  }
  return made;
}

std::string describe(const Choices& choices) {
  constexpr std::array kFilters{"",      "Sub",      "Up",      "Average",
                                "Paeth", "adaptive", "cycling", "drawn"};
  constexpr std::array kBlocks{"", "stored", "dynamic", "mixed"};
  constexpr std::array kPatterns{"", "ramps", "extremes", "few colors", "grain", "tiles", "noise"};
  std::string words =
      fmt::format("{} x {} {}", choices[Choice::width] + 1, choices[Choice::height] + 1,
                  kDrawnKinds.at(choices[Choice::kind]).name());
  for (std::size_t at = 0; at < static_cast<std::size_t>(Choice::height); ++at) {
    const auto choice = static_cast<Choice>(at);
    const std::uint32_t value = choices[choice];
    if (value == 0 || choice == Choice::kind) {
      continue;
    }
    const char* name = choice == Choice::filter    ? kFilters.at(value)
                       : choice == Choice::blocks  ? kBlocks.at(value)
                       : choice == Choice::pattern ? kPatterns.at(value)
                                                   : nullptr;
    // These choices count down from the usual value.
    const std::uint32_t shown = choice == Choice::window          ? 32'768U >> value
                                : choice == Choice::longest_match ? 258 - value
                                                                  : value;
    words += fmt::format(", {}", kChoices.at(at).name);
    words += name != nullptr ? fmt::format(" {}", name)
             : kChoices.at(at).most > 1 && choice != Choice::palette_size
                 ? fmt::format(" {}", shown)
                 : "";
  }
  std::ranges::replace(words, '_', ' ');
  return words;
}

}  // namespace corpus
