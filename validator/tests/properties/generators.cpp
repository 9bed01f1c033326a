#include "generators.hpp"

#include <random>

namespace pngvet::test {

Data any_content(unsigned most_bytes) {
  const std::size_t size = any_number(0, most_bytes);
  const unsigned alphabet = any_number(1, 256);
  const unsigned longest = 1U << any_number(0, 9);
  std::minstd_rand random(any_number(1, 1'000'000));
  Data content;
  while (content.size() < size) {
    const std::size_t distance = 1 + random() % (std::size_t{1} << random() % 16);
    const bool copies = distance <= content.size() && random() % 2 == 0;
    for (std::size_t count = 1 + random() % longest; count > 0; --count) {
      // The smaller of two draws skews the literals, which gives their codes many lengths.
      const auto first = random() % alphabet;
      content += copies ? content[content.size() - distance]
                        : static_cast<char>(std::min(first, random() % alphabet));
    }
  }
  content.resize(size);
  return content;
}

corpus::Picture any_picture(corpus::Kind kind, unsigned width, unsigned height) {
  corpus::Picture picture = corpus::test_card(kind, width, height, 0, any_number(1, 256));
  const auto values =
      static_cast<unsigned>(kind.indexed() ? picture.palette.size() / 3 : kind.max() + 1);
  std::minstd_rand random(any_number(1, 1'000'000));
  const unsigned rarity = any_number(1, 8);
  for (unsigned& sample : picture.samples) {
    sample = random() % rarity == 0 ? static_cast<unsigned>(random() % values) : sample;
  }
  if (kind.indexed() && any_flag()) {
    picture.alpha = corpus::zeros(1) + Data(any_number(0, values - 1), '\x80');
  } else if (!kind.indexed() && !kind.has_alpha() && any_flag()) {
    picture.transparent = picture.pixel(0, 0);
  }
  return picture;
}

Png any_image() {
  const corpus::Kind kind = any_of(corpus::kKinds);
  const unsigned width = any_number(1, 40);
  const corpus::Picture picture = any_picture(kind, width, any_number(1, 12));
  const corpus::RowFormat rows{static_cast<corpus::Filter>(any_number(0, 6)), any_flag(),
                               any_flag()};
  if (any_number(0, 3) < 3) {
    return Png(
        picture, rows,
        {static_cast<corpus::Blocks>(any_number(0, 3)), any_number(8, 15), any_number(40, 2000)});
  }
  std::vector<corpus::Frame> frames{{picture}};
  for (unsigned count = any_number(1, 3); count > 0; --count) {
    const unsigned x = any_number(0, picture.width - 1);
    const unsigned y = any_number(0, picture.height - 1);
    const unsigned frame_width = any_number(1, picture.width - x);
    frames.push_back({any_picture(kind, frame_width, any_number(1, picture.height - y)), x, y,
                      static_cast<corpus::Dispose>(any_number(0, 2)),
                      static_cast<corpus::Blend>(any_number(0, 1))});
    for (unsigned& index : frames.back().picture.samples) {
      index %= kind.indexed() ? static_cast<unsigned>(picture.palette.size() / 3) : 65536;
    }
  }
  return corpus::animation(frames, rows);
}

void rearrange(Png& png) {
  using corpus::Zone;
  for (const corpus::Chunk& chunk : corpus::specimens()) {
    // The others have to suit the image.
    if (std::string_view("iCCP sBIT tRNS bKGD hIST").find(chunk.type) != Data::npos || any_flag()) {
      continue;
    }
    const Zone zone = corpus::zone_of(chunk.type);
    const char* follower = zone == Zone::anywhere                         ? "IEND"
                           : zone == Zone::before_plte && png.has("PLTE") ? "PLTE"
                                                                          : "IDAT";
    png.insert(any_number(1, static_cast<unsigned>(png.index_of(follower))), chunk);
  }
  for (const char* type : {"IDAT", "fdAT"}) {
    std::vector<std::size_t> sizes(png.has(type) ? any_number(0, 5) : 0);
    std::ranges::generate(sizes, [] { return any_number(0, 60); });
    if (!sizes.empty()) {
      png.split(type, sizes);
    }
  }
}

}  // namespace pngvet::test
