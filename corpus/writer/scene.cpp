#include "writer/scene.hpp"

#include <algorithm>

namespace corpus {
namespace {

enum class Band : std::uint8_t { grain, noise, copy, flat, extremes };

unsigned sample_in(Band band, unsigned ramp, unsigned values, Dice& dice) {
  if (band == Band::grain) {
    return (ramp * std::max(1U, values / 256) + dice.below(std::max(2U, values / 16))) % values;
  }
  // Sums and differences of these overflow a byte, and tie in the Paeth predictor.
  return band == Band::extremes ? (values - 2 + dice.below(5)) % values : dice.below(values);
}

}  // namespace

Picture scene(Kind kind, std::uint32_t width, std::uint32_t height, std::uint64_t seed) {
  constexpr std::array kBands{Band::noise,    Band::grain, Band::copy, Band::noise,
                              Band::extremes, Band::grain, Band::copy, Band::flat};
  Dice dice(seed);
  Picture picture{kind, width, height};
  const unsigned values = kind.max() + 1;
  picture.palette = dice.noise(kind.indexed() ? 3 * values : 0);
  const std::size_t row = picture.index_of(width, 0);
  const std::size_t stride = 1 + (row * kind.depth + 7) / 8;
  const std::size_t reach = std::max<std::size_t>(1, 32768 / stride);
  const std::size_t band_height =
      std::clamp<std::size_t>(std::min<std::size_t>(reach, height) / 6, 1, 8);
  picture.samples.resize(row * height);
  for (std::size_t y = 0; y < height; ++y) {
    const Band band = kBands.at(y / band_height % kBands.size());
    const std::size_t back = std::min(y, y / band_height % 8 == 2 ? reach : reach / 2 + 1);
    unsigned* const samples = &picture.samples[y * row];
    for (std::size_t at = 0; at < row; ++at) {
      const bool repeats =
          band == Band::flat && at % 300 >= kind.channels() && at >= kind.channels();
      samples[at] =
          band == Band::copy ? *(samples + at - back * row)
          : repeats          ? samples[at - kind.channels()]
                    : sample_in(band, static_cast<unsigned>(at / 8 + y + at % kind.channels() * 70),
                                values, dice);
    }
  }
  return picture;
}

Data plain_bytes(std::size_t done, std::size_t count, Dice& dice) {
  Data data = dice.noise(count);
  for (std::size_t at = (kPlainRow - done % kPlainRow) % kPlainRow; at < count; at += kPlainRow) {
    data[at] = 0;
  }
  return data;
}

void make_room(DeflateWriter& writer, unsigned length, Dice& dice) {
  const std::size_t left = (kPlainRow - writer.content().size() % kPlainRow) % kPlainRow;
  if (left < length) {
    writer.literals(plain_bytes(writer.content().size(), left + 1, dice));
  }
}

Png plain_image(const DeflateWriter& writer) {
  const Data& rows = writer.content();
  Picture picture{kGrey8, kPlainRow - 1, static_cast<std::uint32_t>(rows.size() / kPlainRow)};
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (at % kPlainRow != 0) {
      picture.samples.push_back(byte_at(rows, at));
    }
  }
  return Png(picture, {}, {Blocks::stored}).set({"IDAT", zlib(writer)});
}

}  // namespace corpus
