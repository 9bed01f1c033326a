#pragma once

#include "generator/choices.hpp"
#include "writer/picture.hpp"

namespace corpus {

/// The plainest first.
inline constexpr std::array kDrawnKinds{kGrey8,  kRgb8,  kRgba8,    kGreyAlpha8,  kIndexed8,
                                        kGrey16, kRgb16, kRgba16,   kGreyAlpha16, kGrey4,
                                        kGrey2,  kGrey1, kIndexed4, kIndexed2,    kIndexed1};

/// Each sample depends only on its place, so a smaller picture is a part of a larger one.
Picture drawn_picture(const Choices& choices, std::uint32_t width, std::uint32_t height,
                      unsigned frame);

}  // namespace corpus
