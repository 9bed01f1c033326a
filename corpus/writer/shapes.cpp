#include "writer/shapes.hpp"

#include <algorithm>
#include <stdexcept>

#include "writer/animation.hpp"
#include "writer/chunks.hpp"

namespace corpus {
namespace {

/// A card with bytes put in after its header.
Data card_around(const Data& chunks) {
  const Png png(kGrey8);
  return png.bytes().insert(png.offset_of(1), chunks);
}

Data uniform(std::uint32_t width, std::size_t height, Kind kind, unsigned byte) {
  const std::size_t row_size = 1 + (std::size_t{width} * kind.channels() * kind.depth + 7) / 8;
  Png png({ihdr(width, static_cast<std::uint32_t>(height), kind),
           {"IDAT", compress_run(u8(byte), height * row_size - 1)},
           {"IEND"}});
  return kind.indexed() ? png.add(plte(255)).bytes() : png.bytes();
}

/// Paeth on every row, and a palette short enough that each index has to be worked out.
Data paeth_rows(std::size_t rows) {
  constexpr unsigned kRowSize = 258 * 4;
  DeflateWriter writer;
  writer.fixed(Last::no).literals(u8(4) + u8(0)).run(kRowSize - 2).end();
  writer.dynamic({lengths_of(286, {{256, 1}, {285, 1}}), lengths_of(21, {{20, 1}})});
  for (std::size_t match = 0; match < 4 * (rows - 1); ++match) {
    writer.match(258, kRowSize);
  }
  return Png({ihdr(kRowSize - 1, static_cast<std::uint32_t>(rows), kIndexed8),
              plte(255),
              {"IDAT", zlib(writer.end())},
              {"IEND"}})
      .bytes();
}

Data palette_names(std::size_t count) {
  Data chunks;
  for (std::size_t number = 0; number < count; ++number) {
    chunks += splt(std::to_string(number), 8, {}).bytes();
  }
  return card_around(chunks);
}

/// Each block has the longest codes, and so the largest tables, that a few bytes can ask for.
Data tiny_blocks(std::size_t count) {
  Lengths lengths = lengths_of(257, {{256, 15}});
  for (unsigned symbol = 0; symbol < 15; ++symbol) {
    lengths[symbol] = symbol + 1;
  }
  const DynamicHeader header(lengths, {0});
  DeflateWriter eight;
  for (int block = 0; block < 8; ++block) {
    eight.dynamic(header, Last::no).end();
  }
  const Data stream =
      compress(rows_of(test_card(kGrey8))).insert(2, repeated(eight.stream(), count / 8));
  return Png(kGrey8).set({"IDAT", stream}).bytes();
}

Data tiny_frames(std::size_t count) {
  const Frame dot{test_card(kIndexed8, 1, 1)};
  Png png = animation({dot, dot}).set(actl(static_cast<std::uint32_t>(count)));
  const std::array pair{png.get("fcTL", 1), png.get("fdAT")};
  for (std::size_t frame = 2; frame < count; ++frame) {
    png.append(pair[0]).append(pair[1]);
  }
  return png.renumber().bytes();
}

}  // namespace

const std::vector<Shape>& shapes() {
  static const std::vector<Shape> all{
      {"empty-chunks",
       [](std::size_t count) { return card_around(repeated(Chunk{"IDAT"}.bytes(), count)); },
       3'000'000},
      {"bad-chunks",
       [](std::size_t count) {
         return card_around(repeated(text().with_false_crc().bytes(), count));
       },
       1'000'000},
      {"tiny-ztxt",
       [](std::size_t count) { return card_around(repeated(ztxt("a").bytes(), count)); },
       1'000'000},
      {"splt-names", palette_names, 200'000},
      {"tiny-dynamic-blocks", tiny_blocks, 200'000},
      {"one-pixel-rows", [](std::size_t rows) { return uniform(1, rows, kGrey8, 0); }, 100'000'000},
      {"one-pixel-indexed-rows", [](std::size_t rows) { return uniform(1, rows, kIndexed8, 0); },
       50'000'000},
      {"one-pixel-frames", tiny_frames, 500'000},
      {"indexed-paeth-rows", paeth_rows, 200'000},
      {"large-image", [](std::size_t rows) { return uniform(32768, rows, kGrey1, 0); }, 32768},
      {"large-chunk", [](std::size_t size) { return card_around(text(Data(size, 'a')).bytes()); },
       64 << 20},
      {"compressed-text",
       [](std::size_t size) {
         return card_around(
             Chunk{"zTXt", ended("K") + u8(0) + compress_run("a", size - 1)}.bytes());
       },
       256 << 20},
  };
  return all;
}

const Shape& shape_named(std::string_view name) {
  const auto found = std::ranges::find(shapes(), name, &Shape::name);
  if (found == shapes().end()) {
    throw std::out_of_range("there is no shape named " + std::string(name));
  }
  return *found;
}

}  // namespace corpus
