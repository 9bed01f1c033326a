#include "icc/sampled_curve.hpp"

#include <cmath>
#include <utility>

#include "bytes/byte_reader.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kCurveHeader = 12;
constexpr std::array<std::size_t, 5> kParameterCounts{1, 3, 4, 5, 7};

}  // namespace

void SampledCurve::clear() {
  stage_ = Stage::absent;
  reader_.want(0, 0);
  end_ = 0;
  count_ = 0;
}

void SampledCurve::start(std::uint64_t offset) {
  stage_ = Stage::header;
  reader_.want(offset, kCurveHeader);
}

void SampledCurve::start_table(std::uint64_t offset, std::uint64_t entries, unsigned width) {
  stage_ = Stage::table;
  table_ = offset;
  entries_ = entries;
  width_ = width;
  end_ = offset + entries * width;
  want_entry();
}

void SampledCurve::want_entry() {
  const std::uint64_t kept = std::min<std::uint64_t>(entries_, values_.size());
  if (count_ == kept || kept < 2) {
    stage_ = Stage::whole;
    return;
  }
  reader_.want(table_ + width_ * ((count_ * (entries_ - 1) + (kept - 1) / 2) / (kept - 1)), width_);
}

void SampledCurve::feed(std::uint64_t position, Bytes data) {
  while (const std::optional<Bytes> field = reader_.next(position, data)) {
    ByteReader numbers(*field);
    if (stage_ == Stage::header) {
      read_header(*field);
    } else if (stage_ == Stage::table) {
      values_.at(count_++) =
          width_ == 1 ? static_cast<std::uint16_t>(257 * numbers.u8()) : numbers.u16();
      want_entry();
    } else if (stage_ == Stage::exponent) {
      sample_function({static_cast<float>(numbers.u16()) / 256});
    } else {
      std::array<float, 7> parameters{};
      std::ranges::generate(parameters, [&] { return as_fixed_point(numbers.u32()); });
      sample_function(parameters);
    }
  }
}

void SampledCurve::read_header(Bytes field) {
  const std::uint64_t body = reader_.offset() + kCurveHeader;
  const std::uint32_t number = ByteReader(field).skip(8).u32();
  function_ = 0;
  if (as_text(field).starts_with("para") && number >> 16 < kParameterCounts.size()) {
    stage_ = Stage::parameters;
    function_ = number >> 16;
    end_ = body + 4 * kParameterCounts.at(function_);
    reader_.want(body, as_size(end_ - body));
  } else if (as_text(field).starts_with("curv") && number == 1) {
    stage_ = Stage::exponent;
    end_ = body + 2;
    reader_.want(body, 2);
  } else if (as_text(field).starts_with("curv")) {
    start_table(body, number, 2);
  }
}

// The letters are those of the specification's table of functions.
void SampledCurve::sample_function(std::array<float, 7> parameters) {
  auto [g, a, b, c, d, e, f] = parameters;
  if (function_ == 0) {
    a = 1;
  } else if (function_ <= 2) {
    d = -b / a;
    e = f = std::exchange(c, 0);
  }
  for (count_ = 0; count_ < values_.size(); ++count_) {
    const float x = static_cast<float>(count_) / 255;
    const float y = x >= d ? std::pow(std::max(a * x + b, 0.0F), g) + e : c * x + f;
    values_.at(count_) = static_cast<std::uint16_t>(clamped(y) * UINT16_MAX);
  }
  stage_ = Stage::whole;
}

float SampledCurve::operator()(float x) const {
  if (count_ < 2) {
    return x;
  }
  const float place = clamped(x) * static_cast<float>(count_ - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), count_ - 2);
  const auto low = static_cast<float>(values_[below]);
  return (low +
          (static_cast<float>(values_[below + 1]) - low) * (place - static_cast<float>(below))) /
         UINT16_MAX;
}

}  // namespace pngvet
