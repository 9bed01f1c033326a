#include "icc/tone_response.hpp"

#include <cmath>

namespace pngvet {
namespace {

constexpr std::array<std::string_view, 4> kCurveTags{"rTRC", "gTRC", "bTRC", "kTRC"};
constexpr std::array<std::string_view, 3> kPrimaryTags{"rXYZ", "gXYZ", "bXYZ"};
constexpr Triple kD50{0.9642F, 1, 0.8249F};

/// X, Y and Z as shares of white's.
Triple decode_connection_space(const Triple& encoded, bool is_lab) {
  if (!is_lab) {
    return {2 * encoded[0] / kD50[0], 2 * encoded[1], 2 * encoded[2] / kD50[2]};
  }
  const float y = (100 * encoded[0] + 16) / 116;
  Triple color{y + (255 * encoded[1] - 128) / 500, y, y - (255 * encoded[2] - 128) / 200};
  for (float& value : color) {
    value = value > 6.0F / 29 ? value * value * value : (value - 4.0F / 29) * 108 / 841;
  }
  return color;
}

/// `color_at` gives X, Y and Z, or only Y, for a share of the way along one line through the
/// device's colours.
template <std::size_t Steps, class ColorAt>
void follow_line(ColorAt color_at, bool is_grey_line, Tones& tones) {
  std::array<decltype(color_at(0)), Steps + 1> looks{};
  for (std::size_t step = 0; step <= Steps; ++step) {
    looks[step] = color_at(static_cast<float>(step) / Steps);
    for (float& value : looks[step]) {
      value = std::sqrt(clamped(value));
    }
  }
  for (std::size_t part = 0; part < looks[0].size(); ++part) {
    const auto change = [&](std::size_t from, std::size_t steps) {
      return std::abs(looks[std::min(from + steps, Steps)][part] - looks[from][part]);
    };
    float falls = 0;
    for (std::size_t step = 0; step < Steps; ++step) {
      falls += std::max(looks[step][part] - looks[step + 1][part], 0.0F);
      if (step >= Steps / 16) {
        tones.steepest = std::max(tones.steepest, change(step, Steps / 8));
        tones.sharpest = std::max(tones.sharpest, change(step, Steps / 32));
      }
    }
    tones.darkest = std::max(tones.darkest, change(0, Steps / 16));
    tones.falls = std::max(tones.falls, is_grey_line ? falls : 0);
  }
  const std::size_t luminance = looks[0].size() / 2;
  tones.range =
      std::min(tones.range, is_grey_line ? looks[Steps][luminance] - looks[0][luminance] : 1);
}

template <class Convert>
void follow_lines(Convert convert, bool is_grey, Tones& tones) {
  follow_line<255>([&](float value) { return convert({value, value, value}); }, true, tones);
  for (std::size_t channel = 0; channel < 3 && !is_grey; ++channel) {
    const auto color_at = [&](float value) {
      Triple color{0.5F, 0.5F, 0.5F};
      color.at(channel) = value;
      return convert(color);
    };
    follow_line<32>(color_at, false, tones);
  }
}

}  // namespace

void ToneResponse::clear() {
  std::ranges::for_each(curves_, &SampledCurve::clear);
  curve_offsets_ = {};
  curve_of_ = {0, 1, 2, 3};
  primary_fields_.fill({});
  primaries_ = {};
  table_.clear();
  table_rank_ = 0;
  points_into_header_ = has_curve_in_header_ = false;
  latest_ = 0;
}

// Of two tags with one name, the first counts.
void ToneResponse::note_tag(const IccTag& tag, const IccLayout& layout) {
  const auto curve =
      static_cast<std::size_t>(std::ranges::find(kCurveTags, tag.name) - kCurveTags.begin());
  const auto primary =
      static_cast<std::size_t>(std::ranges::find(kPrimaryTags, tag.name) - kPrimaryTags.begin());
  const unsigned rank = tag.name == "A2B0" ? 2 : tag.name == "A2B1" ? 1 : 0;
  if (tag.offset < layout.table_end()) {
    points_into_header_ = points_into_header_ || curve < kCurveTags.size() || rank > 0;
  } else if (curve < kCurveTags.size() && curve_offsets_.at(curve) == 0) {
    if (const auto twin = std::ranges::find(curve_offsets_, tag.offset);
        twin != curve_offsets_.end()) {
      curve_of_.at(curve) = curve_of_.at(static_cast<std::size_t>(twin - curve_offsets_.begin()));
    } else {
      curves_.at(curve).start(tag.offset);
    }
    curve_offsets_.at(curve) = tag.offset;
  } else if (primary < kPrimaryTags.size() && primary_fields_.at(primary).offset() == 0) {
    primary_fields_.at(primary).want(std::uint64_t{tag.offset} + 8, 12);
  } else if (rank > table_rank_) {
    table_rank_ = rank;
    table_.start(tag.offset);
  }
}

void ToneResponse::feed(Bytes data, const IccLayout& layout) {
  // These are "curv", "para", "mft1", "mft2" and "mAB ".
  constexpr std::array kTypes{0x6375'7276U, 0x7061'7261U, 0x6D66'7431U, 0x6D66'7432U, 0x6D41'4220U};
  const std::uint64_t position = layout.size() - data.size();
  for (std::size_t at = 0; at < data.size() && position + at < layout.table_end(); ++at) {
    latest_ = latest_ << 8 | data[at];
    has_curve_in_header_ = has_curve_in_header_ || std::ranges::count(kTypes, latest_) > 0;
  }
  for (SampledCurve& curve : curves_) {
    curve.feed(position, data);
  }
  for (std::size_t channel = 0; channel < 3; ++channel) {
    if (const std::optional<Bytes> field = primary_fields_.at(channel).next(position, data)) {
      ByteReader values(*field);
      std::ranges::transform(kD50, primaries_.at(channel).emplace().begin(),
                             [&](float white) { return as_fixed_point(values.u32()) / white; });
    }
  }
  table_.feed(position, data);
}

// A camera's primaries can be steep enough to look like a cliff in one channel, so they are
// followed only along grey.
void ToneResponse::measure_curves(bool is_grey, Tones& tones) const {
  bool is_whole = true;
  for (std::size_t channel = is_grey ? 3 : 0; channel < (is_grey ? 4 : 3); ++channel) {
    const SampledCurve& curve = curves_.at(curve_of_.at(channel));
    is_whole = is_whole && curve.has_started() && curve.is_whole();
    if (curve.has_started() && curve.is_whole() &&
        (is_grey || curve_of_.at(channel) == channel || curve_of_.at(channel) == 3)) {
      follow_line<255>([&](float value) { return std::array{curve(value)}; }, true, tones);
    }
  }
  if (is_grey || !is_whole || !primaries_[0] || !primaries_[1] || !primaries_[2]) {
    return;
  }
  const auto grey_at = [this](float value) {
    Triple sum{};
    for (std::size_t channel = 0; channel < 3; ++channel) {
      const float light = curves_[curve_of_[channel]](value);
      std::ranges::transform(sum, *primaries_[channel], sum.begin(),
                             [light](float so_far, float share) { return so_far + light * share; });
    }
    return sum;
  };
  follow_line<32>(grey_at, true, tones);
  for (const std::optional<Triple>& primary : primaries_) {
    tones.gain = std::max({tones.gain, std::ranges::max(*primary), -std::ranges::min(*primary)});
  }
}

std::optional<Tones> ToneResponse::measure(const IccLayout& layout) const {
  const bool is_grey = as_text(layout.signature_at(16)) == "GRAY";
  const bool is_lab = as_text(layout.signature_at(20)) == "Lab ";
  Tones tones;
  if ((!is_grey && as_text(layout.signature_at(16)) != "RGB ") ||
      layout.table_end() > layout.size()) {
    return tones;
  }
  measure_curves(is_grey, tones);
  if (table_.is_whole()) {
    follow_lines(
        [&](const Triple& color) { return decode_connection_space(table_(color), is_lab); },
        is_grey, tones);
  }
  return points_into_header_ && has_curve_in_header_ ? std::nullopt : std::optional(tones);
}

}  // namespace pngvet
