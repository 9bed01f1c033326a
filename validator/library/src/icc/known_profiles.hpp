#pragma once

#include "icc/icc_layout.hpp"

namespace pngvet {

/// What libpng makes of a profile. It knows seven published sRGB profiles by their checksums.
enum class Likeness : std::uint8_t {
  none,
  srgb,
  unsigned_srgb,   ///< An old one, without an identifier.
  incorrect_srgb,  ///< The one from 1998, with a wrong white point.
  edited_srgb,     ///< It has the size, the intent and the identifier of one, but other bytes.
};

/// Recognises those profiles as their bytes go by.
class KnownProfiles {
 public:
  /// `layout` has had the bytes already.
  void feed(Bytes data, const IccLayout& layout);
  [[nodiscard]] Likeness likeness(const IccLayout& layout) const;

 private:
  std::uint32_t crc_ = 0;
};

}  // namespace pngvet
