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

namespace allowance = reports::allowance;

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
