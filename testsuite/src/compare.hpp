#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "pngvet/decode.hpp"
#include "results.hpp"
#include "writer/picture.hpp"

namespace pngvet::suite {

/// What the specification leaves open, and a comparison therefore lets pass.
namespace allowance {
inline constexpr std::string_view kTruncated = "16 bits reduced to 8 by truncation";
inline constexpr std::string_view kRounded = "16 bits reduced to 8 by rounding";
inline constexpr std::string_view kSignificant = "Samples reduced to the bits that sBIT names";
inline constexpr std::string_view kHiddenColor = "Any colour under zero alpha";
inline constexpr std::string_view kBlending = "Two levels of rounding for each APNG blend";
inline constexpr std::string_view kScaledUp = "Any low bits in samples scaled up from an odd depth";
}  // namespace allowance

struct Leeway {
  bool ignore_alpha = false;
  bool may_reduce_depth = false;
  std::optional<std::array<unsigned, 4>> significant_bits{};
};

/// A subject's answer to one case, judged.
struct Judgement {
  std::optional<reports::Cause> cause{};  ///< Empty for a pass.
  std::string detail{};
  std::set<std::string_view> allowances{};
  reports::Pictures pictures{};
};

/// One way of scaling samples has to explain the whole image.
Judgement compare(const corpus::Pixels& expected, const corpus::Pixels& actual,
                  const Leeway& leeway);

corpus::Pixels to_pixels(const Image& image);

}  // namespace pngvet::suite
