#include "writer/rows.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "writer/dice.hpp"

namespace corpus {
namespace {

int predict(unsigned type, int a, int b, int c) {
  const int p = a + b - c;
  int nearest = a;
  for (const int candidate : {b, c}) {
    nearest = std::abs(p - candidate) < std::abs(p - nearest) ? candidate : nearest;
  }
  return std::array{0, a, b, (a + b) / 2, nearest}.at(type);
}

Data filtered(unsigned type, const Data& row, const Data& above, std::size_t step) {
  // Zeros stand to the left of a row, and above the first.
  const Data left = zeros(step) + row;
  const Data upper = zeros(step) + (above.empty() ? zeros(row.size()) : above);
  const auto at = [](const Data& data, std::size_t i) {
    return int{static_cast<std::uint8_t>(data[i])};
  };
  Data result = u8(type) + row;
  for (std::size_t i = 0; type > 0 && i < row.size(); ++i) {
    result[1 + i] = static_cast<char>(
        at(row, i) - predict(type, at(left, i), at(upper, i + step), at(upper, i)));
  }
  return result;
}

Data best_filtered(const Data& row, const Data& above, std::size_t step) {
  std::vector<Data> candidates;
  for (unsigned type = 0; type < 5; ++type) {
    candidates.push_back(filtered(type, row, above, step));
  }
  return std::ranges::min(candidates, {}, [](const Data& candidate) {
    int sum = 0;
    for (const char byte : candidate.substr(1)) {
      sum += std::abs(static_cast<std::int8_t>(byte));
    }
    return sum;
  });
}

/// The samples of a row's pixels that belong to a pass; pass 0 has them all.
std::vector<unsigned> samples_in_pass(const Picture& picture, std::uint32_t y, unsigned pass) {
  if (pass == 0) {
    const unsigned* first = picture.samples.data() + picture.index_of(0, y);
    return {first, first + picture.index_of(picture.width, 0)};
  }
  std::vector<unsigned> samples;
  for (std::uint32_t x = 0; x < picture.width; ++x) {
    if (pass_of(x, y) == pass) {
      const unsigned* first = &picture.samples.at(picture.index_of(x, y));
      samples.insert(samples.end(), first, first + picture.kind.channels());
    }
  }
  return samples;
}

}  // namespace

Data pack(const std::vector<unsigned>& samples, unsigned depth, bool set_padding) {
  Data data;
  unsigned pending = 0;
  unsigned bits = 0;
  for (const unsigned sample : samples) {
    pending = pending << depth | sample;
    for (bits += depth; bits >= 8; bits -= 8) {
      data += static_cast<char>(pending >> (bits - 8));
    }
  }
  if (bits > 0) {
    data += u8(pending << (8 - bits) | (set_padding ? 0xFFU >> bits : 0));
  }
  return data;
}

unsigned pass_of(std::uint32_t x, std::uint32_t y) {
  static constexpr std::array<std::string_view, 8> kPattern{"16462646", "77777777", "56565656",
                                                            "77777777", "36463646", "77777777",
                                                            "56565656", "77777777"};
  return byte_at(kPattern.at(y % 8), x % 8) - '0';
}

Data rows_of(const Picture& picture, const RowFormat& format) {
  const std::size_t step = std::max(1U, picture.kind.channels() * picture.kind.depth / 8);
  Data rows;
  unsigned count = 0;
  for (unsigned pass = format.interlaced ? 1 : 0; pass <= (format.interlaced ? 7 : 0); ++pass) {
    Data above;
    for (std::uint32_t y = 0; y < picture.height; ++y) {
      Data row = pack(samples_in_pass(picture, y, pass), picture.kind.depth, format.set_padding);
      if (row.empty()) {
        continue;
      }
      const unsigned type = format.filter == Filter::cycling ? 4 - count++ % 5
                            : format.filter == Filter::drawn ? Dice(count++).below(5)
                                                             : static_cast<unsigned>(format.filter);
      rows += format.filter == Filter::adaptive ? best_filtered(row, above, step)
                                                : filtered(type, row, above, step);
      above = std::move(row);
    }
  }
  return rows;
}

}  // namespace corpus
