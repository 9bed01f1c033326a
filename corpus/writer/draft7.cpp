#include "writer/draft7.hpp"

#include <algorithm>
#include <numeric>

namespace corpus::draft7 {
namespace {

std::vector<std::uint32_t> row_order(std::uint32_t height, bool interlaced) {
  std::vector<std::uint32_t> order(height);
  std::iota(order.begin(), order.end(), 0);
  if (interlaced) {
    std::ranges::stable_sort(order, {}, [](std::uint32_t y) { return "14342434"[y % 8]; });
  }
  return order;
}

}  // namespace

Data rows_of(const Picture& picture, Filter filter, bool interlaced) {
  const std::size_t step = picture.kind.channels();
  const std::size_t count = picture.width * step;
  std::vector<unsigned> above(count);
  Data rows;
  for (const std::uint32_t y : row_order(picture.height, interlaced)) {
    const unsigned* row = &picture.samples.at(picture.index_of(0, y));
    std::vector<unsigned> stored(row, row + count);
    for (std::size_t i = 0; i < count && filter != Filter::none; ++i) {
      stored[i] = (row[i] - above[i] - (i < step ? 0 : row[i - step] - above[i - step])) &
                  picture.kind.max();
    }
    if (filter == Filter::cross) {
      above.assign(row, row + count);
    }
    rows += pack(stored, picture.kind.depth);
  }
  return rows;
}

Png file_of(const Picture& picture, Filter filter, bool interlaced) {
  const Kind kind = picture.kind;
  const unsigned color_type = kind.indexed() ? 1 : !kind.colored() ? 2 : kind.has_alpha() ? 4 : 3;
  const Data fields =
      bytes({kind.depth, color_type, 0, static_cast<unsigned>(filter), interlaced ? 1U : 0U});
  Png png({{"HEAD", u32(picture.width) + u32(picture.height) + fields},
           {"IDAT", deflate(rows_of(picture, filter, interlaced)).stream()},
           {"EOIM"}},
          Png::Layout::draft7);
  png.still = pixels_of(picture);
  if (!picture.palette.empty()) {
    png.add({"PLTE", picture.palette});
  }
  if (const std::size_t index = picture.alpha.find('\0'); index != Data::npos) {
    png.add({"trns", u8(index)});
  } else if (!picture.transparent.empty()) {
    png.add({"trns", pack(picture.transparent, 16)});
  }
  return png;
}

Data stream_of(const std::vector<Chunk>& chunks) {
  Data stream;
  std::size_t covered_from = 0;
  for (const Chunk& chunk : chunks) {
    const bool has_crc = chunk.type == "HEAD" || chunk.type == "EOIM";
    covered_from = chunk.type == "HEAD" ? stream.size() : covered_from;
    stream += chunk.type + u32(chunk.false_length.value_or(chunk.data.size() + (has_crc ? 4 : 0))) +
              chunk.data;
    if (has_crc) {
      stream += u32(crc_of(stream.substr(covered_from)) ^ (chunk.false_crc ? 1U : 0U));
      covered_from = stream.size();
    }
  }
  return stream;
}

}  // namespace corpus::draft7
