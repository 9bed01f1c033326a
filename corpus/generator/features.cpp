#include "generator/features.hpp"

#include <algorithm>

#include "generator/fitting_chunks.hpp"
#include "writer/animation.hpp"
#include "writer/chunks.hpp"

namespace corpus {
namespace {

unsigned value_of(const Features& features, Feature feature) {
  return features.at(static_cast<std::size_t>(feature));
}

Picture picture_with(const Features& features) {
  constexpr std::array<std::array<std::uint32_t, 2>, 3> kSizes{{{8, 8}, {3, 2}, {13, 5}}};
  const Kind kind = kKinds.at(value_of(features, Feature::kind));
  const auto [width, height] = kSizes.at(value_of(features, Feature::size));
  const unsigned palette = value_of(features, Feature::palette);
  const unsigned few = std::min(kind.max(), 5U);
  Picture card = test_card(kind, width, height, 0, palette == 1 ? few : 256);
  if (kind.indexed() && palette == 2) {
    card.palette.resize(std::size_t{3} * few);
    card.set_pixel(1, 1, {kind.max()});
  }
  const unsigned transparency = value_of(features, Feature::transparency);
  if (kind.indexed() && transparency > 0) {
    const std::size_t entries = card.palette.size() / 3;
    card.alpha = repeated(bytes({100, 0, 255, 200}), 64)
                     .substr(0, transparency == 1 ? (entries + 1) / 2 : entries);
  } else if (!kind.has_alpha() && transparency > 0) {
    card.transparent = transparency == 1 ? card.pixel(1, 1) : card.pixel(0, 0);
  }
  return card;
}

void add_feature_chunks(Png& png, const Features& features) {
  const Kind kind = kKinds.at(value_of(features, Feature::kind));
  const auto has = [&](Feature feature) { return value_of(features, feature) > 0; };
  if (kind.colored() && !kind.indexed() && has(Feature::palette)) {
    add_in_order(png, plte(value_of(features, Feature::palette) == 1 ? 4 : 20));
  }
  if (has(Feature::gamma)) {
    png.add(
        std::array{srgb(), gama(100'000), gama(70'000)}.at(value_of(features, Feature::gamma) - 1));
  }
  if (has(Feature::chromaticities)) {
    png.add(chrm());
  }
  Dice dice(value_of(features, Feature::size));
  if (has(Feature::background)) {
    set_fitting_chunk(png, "bKGD", kind, dice);
  }
  if (has(Feature::significant_bits)) {
    set_fitting_chunk(png, "sBIT", kind, dice);
  }
  if (has(Feature::metadata)) {
    png.add(splt()).add(exif()).append(ztxt());
  }
}

/// Remembers which triples of values no row has yet.
class OpenTriples {
 public:
  static constexpr std::size_t kFeatures = kFeatureValues.size();

  [[nodiscard]] bool has(const Features& row, std::size_t a, std::size_t b, std::size_t c) const {
    return !is_covered_[index_of(row, a, b, c)];
  }

  /// How many open triples the last of `features` completes with the earlier ones.
  [[nodiscard]] unsigned completed(const Features& row,
                                   const std::vector<std::size_t>& features) const {
    unsigned count = 0;
    for (std::size_t i = 0; i + 1 < features.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        count += has(row, features[i], features[j], features.back()) ? 1U : 0U;
      }
    }
    return count;
  }

  void cover(const Features& row) {
    for (const auto& [a, b, c] : all()) {
      is_covered_[index_of(row, a, b, c)] = true;
    }
  }

  static std::vector<std::array<std::size_t, 3>> all() {
    std::vector<std::array<std::size_t, 3>> triples;
    for (std::size_t a = 0; a < kFeatures; ++a) {
      for (std::size_t b = a + 1; b < kFeatures; ++b) {
        for (std::size_t c = b + 1; c < kFeatures; ++c) {
          triples.push_back({a, b, c});
        }
      }
    }
    return triples;
  }

 private:
  static constexpr std::size_t kMostValues = std::ranges::max(kFeatureValues);
  static constexpr std::size_t kSide = kFeatures * kMostValues;

  static std::size_t index_of(const Features& row, std::size_t a, std::size_t b, std::size_t c) {
    std::array ids{a * kMostValues + row.at(a), b * kMostValues + row.at(b),
                   c * kMostValues + row.at(c)};
    std::ranges::sort(ids);
    return (ids[0] * kSide + ids[1]) * kSide + ids[2];
  }

  std::vector<bool> is_covered_ = std::vector<bool>(kSide * kSide * kSide);
};

/// Gives each feature that is not yet `chosen` the value that covers the most open triples.
Features completed_row(Features row, std::vector<std::size_t> chosen, const OpenTriples& open) {
  for (std::size_t feature = 0; feature < row.size(); ++feature) {
    if (std::ranges::count(chosen, feature) > 0) {
      continue;
    }
    chosen.push_back(feature);
    std::vector<unsigned> gains;
    for (row.at(feature) = 0; row.at(feature) < kFeatureValues.at(feature); ++row.at(feature)) {
      gains.push_back(open.completed(row, chosen));
    }
    row.at(feature) = static_cast<unsigned>(std::ranges::max_element(gains) - gains.begin());
  }
  return row;
}

}  // namespace

Png png_with(const Features& features) {
  const Picture card = picture_with(features);
  const RowFormat rows{value_of(features, Feature::filters) == 0 ? Filter::none : Filter::cycling,
                       value_of(features, Feature::interlace) == 1};
  Png png(card, rows);
  if (value_of(features, Feature::animation) == 1) {
    const Frame patch{test_card(card.kind, 2, 1, 0, 1), 1, 1, Dispose::previous, Blend::over};
    png = animation({{card}, patch}, rows);
  }
  add_feature_chunks(png, features);
  return png;
}

std::vector<Features> covering_triples() {
  std::vector<Features> rows;
  OpenTriples open;
  for (const auto& [a, b, c] : OpenTriples::all()) {
    const unsigned for_a = kFeatureValues.at(a);
    const unsigned for_b = kFeatureValues.at(b);
    for (unsigned number = 0; number < for_a * for_b * kFeatureValues.at(c); ++number) {
      Features row{};
      row.at(a) = number % for_a;
      row.at(b) = number / for_a % for_b;
      row.at(c) = number / for_a / for_b;
      if (open.has(row, a, b, c)) {
        open.cover(rows.emplace_back(completed_row(row, {a, b, c}, open)));
      }
    }
  }
  return rows;
}

}  // namespace corpus
