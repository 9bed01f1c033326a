#include "image/unfilter.hpp"

#include <functional>

#include "image/unfilter_vectors.hpp"

namespace pngvet {
namespace {

/// Each byte of a pixel depends only on the same byte of its neighbours, so the row is undone one
/// byte lane at a time, with the neighbours to the left in registers.
template <class Predict>
void add_prediction(std::span<std::uint8_t> row, Bytes above, std::size_t stride, Predict predict) {
  for (std::size_t lane = 0; lane < stride; ++lane) {
    int left = 0;
    int corner = 0;
    for (std::size_t i = lane; i < row.size(); i += stride) {
      const int up = i < above.size() ? above[i] : 0;
      left = (row[i] + predict(left, up, corner)) & 0xFF;
      row[i] = static_cast<std::uint8_t>(left);
      corner = up;
    }
  }
}

}  // namespace

void unfilter(Filter filter, std::span<std::uint8_t> row, Bytes above, std::size_t stride) {
  if (!unfilter_by_pixels(filter, row, above, stride)) {
    unfilter_by_bytes(filter, row, above, stride);
  }
}

void unfilter_by_bytes(Filter filter, std::span<std::uint8_t> row, Bytes above,
                       std::size_t stride) {
  switch (filter) {
    case Filter::none:
      break;
    case Filter::sub:
      add_prediction(row, {}, stride, [](int left, int, int) { return left; });
      break;
    case Filter::up:
      above = above.first(std::min(row.size(), above.size()));
      std::transform(above.begin(), above.end(), row.begin(), row.begin(),
                     std::plus<std::uint8_t>{});
      break;
    case Filter::average:
      add_prediction(row, above, stride, [](int left, int up, int) { return (left + up) / 2; });
      break;
    case Filter::paeth:
      add_prediction(row, above, stride,
                     [](int left, int up, int corner) { return paeth(left, up, corner); });
      break;
  }
}

}  // namespace pngvet
