#pragma once

#include "writer/picture.hpp"

namespace corpus {

/// A picture too large to hold in memory. Its first rows repeat all the way down, so those are all
/// that a comparison needs, and the file takes a moment to make.
struct HugePicture {
  static constexpr std::uint32_t kPeriod = 16;

  Kind kind;  ///< Of 8 or 16 bits, and not indexed.
  std::uint32_t width = 0;
  std::uint32_t height = 0;

  [[nodiscard]] Picture first_rows() const;
  [[nodiscard]] Data png() const;
};

/// The first has over 2^28 pixels, and the others take over 4 GiB. No row's size is a power of two,
/// so an offset that wraps lands within a row.
inline constexpr std::array kHugePictures{HugePicture{kGrey8, 16'411, 16'411},
                                          HugePicture{kRgba8, 32'771, 32'771},
                                          HugePicture{kRgb16, 27'011, 26'513}};

}  // namespace corpus
