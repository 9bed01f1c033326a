#include "compare.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "documents/html.hpp"

namespace pngvet::suite {
namespace {

using corpus::Pixels;

constexpr std::string_view kExact;
constexpr std::uint32_t kPictureSide = 64;

/// The comparison under one way of scaling, which is named by its allowance.
class Trial {
 public:
  Trial(const Pixels& expected, const Pixels& actual, const Leeway& leeway,
        std::string_view scaling)
      : expected_(&expected), actual_(&actual), leeway_(&leeway), scaling_(scaling) {
    for (std::size_t pixel = 0; pixel < expected.rgba.size() / 4; ++pixel) {
      if (!pixel_matches(pixel)) {
        wrong.push_back(pixel);
      }
    }
    if (scaling != kExact) {
      allowances.insert(scaling);
    }
  }

  std::vector<std::size_t> wrong;
  std::set<std::string_view> allowances;

 private:
  [[nodiscard]] bool sample_matches(std::size_t index, std::int64_t slack) const {
    const std::int64_t wanted = expected_->rgba[index];
    const std::int64_t found = actual_->rgba[index];
    const std::int64_t wanted_max = expected_->max;
    const std::int64_t found_max = actual_->max;
    const int wanted_bits = std::popcount(expected_->max);
    if (scaling_ == allowance::kTruncated || scaling_ == allowance::kRounded) {
      const std::int64_t reduced =
          scaling_ == allowance::kTruncated ? wanted >> 8 : (wanted + 128) / 257;
      return std::abs(found - reduced) <= slack;
    }
    if (scaling_ == allowance::kSignificant) {
      const auto bits = static_cast<int>(leeway_->significant_bits->at(index % 4));
      const std::int64_t top = (1 << bits) - 1;
      // Within one level of the output, which covers both scaling and bit replication.
      return std::abs(found * top - (wanted >> (wanted_bits - bits)) * found_max) < top;
    }
    if (scaling_ == allowance::kScaledUp) {
      const bool alpha_is_extreme = index % 4 == 3 && wanted % wanted_max == 0;
      return alpha_is_extreme ? found * wanted_max == wanted * found_max
                              : found >> (std::popcount(actual_->max) - wanted_bits) == wanted;
    }
    return std::abs(found * wanted_max - wanted * found_max) <=
           slack * std::max(wanted_max, found_max);
  }

  [[nodiscard]] bool channels_match(std::size_t pixel, std::size_t first,
                                    std::int64_t slack) const {
    bool match = true;
    for (std::size_t channel = first; channel < (leeway_->ignore_alpha ? 3U : 4U); ++channel) {
      match = match && sample_matches(4 * pixel + channel, slack);
    }
    return match;
  }

  bool pixel_matches(std::size_t pixel) {
    if (channels_match(pixel, 0, 0)) {
      return true;
    }
    const bool invisible = expected_->rgba[4 * pixel + 3] == 0 ||
                           (!leeway_->ignore_alpha && actual_->rgba[4 * pixel + 3] == 0);
    if (invisible && channels_match(pixel, 3, 0)) {
      allowances.insert(allowance::kHiddenColor);
      return true;
    }
    if (!expected_->blends.empty() &&
        channels_match(pixel, 0, std::int64_t{2} * expected_->blends[pixel])) {
      allowances.insert(allowance::kBlending);
      return true;
    }
    return false;
  }

  const Pixels* expected_;
  const Pixels* actual_;
  const Leeway* leeway_;
  std::string_view scaling_;
};

std::vector<std::string_view> scalings_for(const Pixels& expected, const Pixels& actual,
                                           const Leeway& leeway) {
  std::vector<std::string_view> scalings{kExact};
  if (leeway.may_reduce_depth && expected.max == 65535 && actual.max == 255) {
    scalings.insert(scalings.end(), {allowance::kTruncated, allowance::kRounded});
  }
  if (leeway.significant_bits) {
    scalings.push_back(allowance::kSignificant);
  }
  if (65535 % expected.max != 0 && actual.max > expected.max) {
    scalings.push_back(allowance::kScaledUp);
  }
  return scalings;
}

/// The usual outcome, found quickly.
bool is_exact(const Pixels& expected, const Pixels& actual) {
  return std::ranges::equal(expected.rgba, actual.rgba, [&](unsigned wanted, unsigned found) {
    return wanted * actual.max == found * expected.max;
  });
}

std::string picture_of(const Pixels& pixels) {
  Image image{pixels.width, pixels.height, 8, {}};
  for (const unsigned sample : pixels.rgba) {
    image.samples.push_back(static_cast<std::uint8_t>(sample * 255 / pixels.max));
  }
  return documents::picture_uri(image, kPictureSide);
}

/// White where the pixels differ, on black.
std::string difference_of(const Pixels& expected, const std::vector<std::size_t>& wrong) {
  Pixels map{expected.width, expected.height, 1};
  for (std::size_t pixel = 0; pixel < expected.rgba.size() / 4; ++pixel) {
    const std::uint16_t level = std::ranges::binary_search(wrong, pixel) ? 1 : 0;
    map.rgba.insert(map.rgba.end(), {level, level, level, 1});
  }
  return picture_of(map);
}

std::string pixel_text(const Pixels& pixels, std::size_t pixel) {
  return fmt::format("({}) of {}", fmt::join(std::span(pixels.rgba).subspan(4 * pixel, 4), ", "),
                     pixels.max);
}

}  // namespace

Judgement compare(const Pixels& expected, const Pixels& actual, const Leeway& leeway) {
  if (actual.width != expected.width || actual.height != expected.height) {
    return {reports::Cause::wrong_size,
            fmt::format("{} x {} instead of {} x {}", actual.width, actual.height, expected.width,
                        expected.height),
            {},
            {picture_of(expected), picture_of(actual), ""}};
  }
  if (is_exact(expected, actual)) {
    return {};
  }
  std::optional<Trial> best;
  for (const std::string_view scaling : scalings_for(expected, actual, leeway)) {
    Trial trial(expected, actual, leeway, scaling);
    if (trial.wrong.empty()) {
      return {.allowances = trial.allowances};
    }
    if (!best || trial.wrong.size() < best->wrong.size()) {
      best = std::move(trial);
    }
  }
  const std::size_t first = best->wrong.front();
  return {reports::Cause::wrong_pixels,
          fmt::format("{} of {} pixels differ; ({}, {}) is {} instead of {}", best->wrong.size(),
                      expected.rgba.size() / 4, first % expected.width, first / expected.width,
                      pixel_text(actual, first), pixel_text(expected, first)),
          {},
          {picture_of(expected), picture_of(actual), difference_of(expected, best->wrong)}};
}

Pixels to_pixels(const Image& image) {
  Pixels pixels{image.width, image.height, image.max_sample()};
  for (std::uint32_t y = 0; y < image.height; ++y) {
    for (std::uint32_t x = 0; x < image.width; ++x) {
      const Rgba color = image.pixel(x, y);
      pixels.rgba.insert(pixels.rgba.end(), color.begin(), color.end());
    }
  }
  return pixels;
}

}  // namespace pngvet::suite
