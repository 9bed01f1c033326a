#include "mutator/header.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "generator/fitting_chunks.hpp"
#include "writer/animation.hpp"
#include "writer/chunks.hpp"

namespace pngvet::fuzz {
namespace {

/// Writing more would cost more time than a decoder's run does.
constexpr std::uint64_t kMostWrittenPixels = 2048;
constexpr std::uint32_t kLongestRun = 1 << 18;

struct ImageHeader {
  std::uint32_t width;
  std::uint32_t height;
  corpus::Kind kind;
  bool interlaced;

  [[nodiscard]] bool is_small() const {
    return std::uint64_t{width} * height <= kMostWrittenPixels;
  }
};

/// The type and the depth need not be allowed together, since some decoders do not check that.
std::optional<ImageHeader> header_of(const corpus::Png& png) {
  if (!png.has("IHDR") || !png.has("IDAT") || png.get("IHDR").data.size() < 13) {
    return std::nullopt;
  }
  const corpus::Data& data = png.get("IHDR").data;
  const ImageHeader header{static_cast<std::uint32_t>(corpus::number_at(data, 0)),
                           static_cast<std::uint32_t>(corpus::number_at(data, 4)),
                           {corpus::byte_at(data, 9), corpus::byte_at(data, 8)},
                           data[12] != 0};
  const corpus::Kind kind = header.kind;
  const bool makes_sense =
      header.width > 0 && header.height > 0 && kind.depth <= 16 &&
      std::has_single_bit(kind.depth) &&
      std::ranges::count(corpus::kKinds, kind.color_type, &corpus::Kind::color_type) > 0;
  return makes_sense ? std::optional(header) : std::nullopt;
}

/// A huge image gets as many bytes as a decoder expects whose sizes wrap around at 32 bits.
corpus::Data stream_for(const ImageHeader& header, unsigned entries, Mutation& dice) {
  if (!header.is_small()) {
    const std::uint32_t row = (header.width * header.kind.channels() * header.kind.depth + 7) / 8;
    const std::uint32_t wrapped = (row + 1) * header.height;
    return corpus::compress_run(corpus::zeros(1), (wrapped - 1) % kLongestRun);
  }
  const corpus::Picture card =
      corpus::test_card(header.kind, header.width, header.height, dice.below(6), entries);
  const corpus::RowFormat rows{static_cast<corpus::Filter>(dice.below(5)), header.interlaced};
  return corpus::compress(corpus::rows_of(card, rows));
}

/// Moves a frame onto the canvas, and returns its size.
ImageHeader fit_frame(corpus::Chunk& control, const ImageHeader& canvas, bool is_whole) {
  control.data.resize(corpus::kFrameBlend + 1);
  const auto fit = [&](std::size_t size_at, std::size_t place_at, std::uint32_t side) {
    const std::size_t size =
        is_whole ? side
                 : std::clamp<std::size_t>(corpus::number_at(control.data, size_at), 1, side);
    const std::size_t place = std::min(corpus::number_at(control.data, place_at), side - size);
    control = control.with(size_at, corpus::u32(size)).with(place_at, corpus::u32(place));
    return static_cast<std::uint32_t>(size);
  };
  return {fit(corpus::kFrameWidth, corpus::kFrameX, canvas.width),
          fit(corpus::kFrameHeight, corpus::kFrameY, canvas.height), canvas.kind,
          canvas.interlaced};
}

void fit_images(corpus::Png& png, const ImageHeader& canvas, Mutation& dice) {
  const auto holds_rows = [](const corpus::Chunk& chunk) {
    return chunk.type == "IDAT" || chunk.type == "fdAT";
  };
  const auto spare = std::unique(png.chunks.begin(), png.chunks.end(),
                                 [&](const corpus::Chunk& first, const corpus::Chunk& next) {
                                   return holds_rows(first) && first.type == next.type;
                                 });
  png.chunks.erase(spare, png.chunks.end());

  const std::size_t palette_size = png.has("PLTE") ? png.get("PLTE").data.size() / 3 : 1;
  const auto entries = static_cast<unsigned>(std::clamp<std::size_t>(palette_size, 1, 256));
  const std::size_t image = png.index_of("IDAT");
  ImageHeader frame = canvas;
  for (std::size_t index = 0; index < png.chunks.size(); ++index) {
    corpus::Chunk& chunk = png.chunks[index];
    if (chunk.type == "fcTL") {
      frame = fit_frame(chunk, canvas, index < image);
    } else if (chunk.type == "IDAT") {
      chunk.data = stream_for(canvas, entries, dice);
    } else if (chunk.type == "fdAT") {
      chunk.data = corpus::u32(0) + stream_for(frame, entries, dice);
    }
  }
  png.renumber();
}

/// The pixels number about 2^28 to 2^32, so that a product of some sizes passes 31 or 32 bits.
void make_huge(ImageHeader& header, Mutation& dice) {
  const unsigned bits = dice.between(28, 32);
  const unsigned of_width = dice.between(4, 24);
  header.width = (1U << of_width) + dice.below(3) - 1;
  header.height = (1U << (bits - of_width)) + dice.below(2);
}

}  // namespace

void fit_to_header(corpus::Png& png, Mutation& dice) {
  const std::optional<ImageHeader> header = header_of(png);
  if (!header) {
    return;
  }
  for (const std::string_view type : corpus::kFittingTypes) {
    if (png.has(type) || (type == "PLTE" && header->kind.indexed())) {
      set_fitting_chunk(png, type, header->kind, dice);
    }
  }
  fit_images(png, *header, dice);
}

void change_header(corpus::Png& png, Mutation& dice) {
  std::optional<ImageHeader> header = header_of(png);
  if (!header) {
    return;
  }
  const unsigned choice = header->is_small() ? dice.below(64) : 0;
  if (choice < 16) {
    header->width = dice.between(1, dice.one_in(8) ? 200 : 20);
    header->height = dice.between(1, 10);
  } else if (choice < 32) {
    header->interlaced = !header->interlaced;
  } else if (choice < 59) {
    header->kind = dice.pick(corpus::kKinds);
  } else if (choice < 63) {
    header->kind.depth = 1U << dice.below(5);
  } else {
    make_huge(*header, dice);
  }
  png.set(corpus::ihdr(header->width, header->height, header->kind, header->interlaced));
  // Another size or order of pixels leaves the palette and its companions as they are.
  if (choice < 32) {
    fit_images(png, *header, dice);
  } else {
    fit_to_header(png, dice);
  }
}

void add_fitting_chunk(corpus::Png& png, Mutation& dice) {
  if (const std::optional<ImageHeader> header = header_of(png)) {
    set_fitting_chunk(png, dice.pick(corpus::kFittingTypes), header->kind, dice);
  }
}

}  // namespace pngvet::fuzz
