#include "icc/sampled_table.hpp"

#include <utility>

#include "bytes/byte_reader.hpp"

namespace pngvet {

void SampledTable::clear() {
  has_header_ = false;
  for (FieldReader* reader : {&header_, &grid_header_, &point_, &matrix_field_}) {
    reader->want(0, 0);
  }
  for (Curves& curves : curves_) {
    std::ranges::for_each(curves, &SampledCurve::clear);
  }
  matrix_.reset();
  kept_sides_ = {};
  count_ = 0;
}

// The shortest of the three headers has this size. The longest goes on with two counts.
void SampledTable::start(std::uint64_t offset) {
  clear();
  header_.want(offset, 32);
}

void SampledTable::read_header(Bytes field) {
  const std::uint64_t start = header_.offset();
  const std::string_view type = as_text(field.first(4));
  inputs_ = field[8];
  has_header_ = (inputs_ == 1 || inputs_ == 3) && field[9] == 3;
  if (has_header_ && type == "mAB ") {
    ByteReader offsets = ByteReader(field).skip(12);
    const auto begin = [&](const auto& read_from) {
      if (const std::uint32_t offset = offsets.u32(); offset >= field.size()) {
        read_from(start + offset);
      }
    };
    begin([&](std::uint64_t at) { curves_[2][0].start(at); });
    begin([&](std::uint64_t at) { matrix_field_.want(at, 48); });
    begin([&](std::uint64_t at) { curves_[1][0].start(at); });
    begin([&](std::uint64_t at) { grid_header_.want(at, 20); });
    begin([&](std::uint64_t at) { curves_[0][0].start(at); });
    width_ = 0;
  } else if (has_header_ && (type == "mft1" || type == "mft2")) {
    width_ = type == "mft1" ? 1 : 2;
    sides_.fill(field[10]);
    grid_header_.want(start + 44, width_ == 1 ? 4 : 8);
  } else {
    has_header_ = false;
  }
}

void SampledTable::start_grid(std::uint64_t offset, Bytes sides, unsigned width) {
  grid_ = offset;
  width_ = std::clamp(width, 1U, 2U);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    sides_.at(axis) = axis < inputs_ ? std::max<unsigned>(sides[axis], 1) : 1;
    kept_sides_.at(axis) = std::min(sides_.at(axis), kSide);
  }
  want_point();
}

void SampledTable::want_point() {
  std::size_t rest = count_;
  std::uint64_t index = 0;
  std::uint64_t step = 1;
  for (std::size_t axis = 3; axis-- > 0;) {
    const unsigned kept = kept_sides_.at(axis);
    index += step *
             (kept == 1 ? 0 : (rest % kept * (sides_.at(axis) - 1) + (kept - 1) / 2) / (kept - 1));
    rest /= kept;
    step *= sides_.at(axis);
  }
  point_.want(grid_ + 3 * std::uint64_t{width_} * index, rest == 0 ? 3 * width_ : 0);
}

void SampledTable::feed(std::uint64_t position, Bytes data) {
  if (const std::optional<Bytes> field = header_.next(position, data)) {
    read_header(*field);
  }
  if (const std::optional<Bytes> field = grid_header_.next(position, data); field && width_ == 0) {
    start_grid(grid_header_.offset() + field->size(), *field, (*field)[16]);
  } else if (field) {
    ByteReader counts = ByteReader(*field).skip(4);
    const std::uint64_t before = width_ == 1 ? 256 : counts.u16();
    const std::uint64_t after = width_ == 1 ? 256 : counts.u16();
    std::uint64_t at = grid_header_.offset() + field->size();
    for (unsigned channel = 0; channel < inputs_; ++channel, at += before * width_) {
      curves_[0].at(channel).start_table(at, before, width_);
    }
    const auto side = static_cast<std::uint8_t>(sides_[0]);
    start_grid(at, std::array{side, side, side}, width_);
    at += std::uint64_t{3} * width_ * sides_[0] * sides_[1] * sides_[2];
    for (SampledCurve& curve : curves_[1]) {
      curve.start_table(std::exchange(at, at + after * width_), after, width_);
    }
  }
  while (const std::optional<Bytes> field = point_.next(position, data)) {
    ByteReader values(*field);
    std::ranges::generate(points_.at(count_++), [&] {
      return width_ == 1 ? static_cast<std::uint16_t>(257 * values.u8()) : values.u16();
    });
    want_point();
  }
  if (const std::optional<Bytes> field = matrix_field_.next(position, data)) {
    ByteReader values(*field);
    std::ranges::generate(matrix_.emplace(), [&] { return as_fixed_point(values.u32()); });
  }
  for (Curves& curves : curves_) {
    // Curves that carry their types follow each other, each from a multiple of four.
    const std::size_t count = &curves == curves_.data() ? inputs_ : 3;
    for (std::size_t channel = 0; has_header_ && channel < count; ++channel) {
      if (channel > 0 && !curves.at(channel).has_started() && curves.at(channel - 1).end() > 0) {
        curves.at(channel).start((curves.at(channel - 1).end() + 3) / 4 * 4);
      }
      curves.at(channel).feed(position, data);
    }
  }
}

bool SampledTable::is_whole() const {
  return has_header_ && count_ == std::size_t{kept_sides_[0]} * kept_sides_[1] * kept_sides_[2] &&
         std::ranges::all_of(curves_, [](const Curves& curves) {
           return std::ranges::all_of(curves, &SampledCurve::is_whole);
         });
}

Triple SampledTable::interpolate(const Triple& color) const {
  Triple result{};
  for (unsigned corner = 0; corner < 8; ++corner) {
    float weight = 1.0F / UINT16_MAX;
    std::size_t index = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const unsigned last = kept_sides_.at(axis) - 1;
      const float place = clamped(color.at(axis)) * static_cast<float>(last);
      const auto below = static_cast<unsigned>(place);
      const unsigned is_above = corner >> axis & 1U;
      weight *=
          is_above != 0 ? place - static_cast<float>(below) : 1 - place + static_cast<float>(below);
      index = index * (last + 1) + std::min(below + is_above, last);
    }
    for (std::size_t channel = 0; channel < 3; ++channel) {
      result.at(channel) += weight * static_cast<float>(points_.at(index).at(channel));
    }
  }
  return result;
}

Triple SampledTable::operator()(Triple color) const {
  const auto through = [&color](const Curves& curves) {
    color = {curves[0](color[0]), curves[1](color[1]), curves[2](color[2])};
  };
  through(curves_[0]);
  color = count_ > 0 ? interpolate(color) : color;
  through(curves_[1]);
  if (const Triple input = color; matrix_) {
    for (std::size_t row = 0; row < 3; ++row) {
      const std::span<const float> weights = std::span(*matrix_).subspan(3 * row);
      color.at(row) = weights[0] * input[0] + weights[1] * input[1] + weights[2] * input[2] +
                      matrix_->at(9 + row);
    }
  }
  through(curves_[2]);
  return color;
}

}  // namespace pngvet
