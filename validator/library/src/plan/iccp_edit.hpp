#pragma once

#include "edit/sources.hpp"

namespace pngvet {

/// What becomes of an iCCP chunk.
struct IccpEdit {
  enum class Kind : std::uint8_t {
    mended,
    ignored,    ///< Browsers skip it, and go by gAMA and cHRM.
    unusable,   ///< Browsers cannot apply it, yet it keeps them from going by gAMA and cHRM.
    too_large,  ///< It does not fit in the memory that is allowed.
  };

  Kind kind = Kind::ignored;
  Buffer data{};  ///< Of the mended chunk.
};

enum class ProfileChange : std::uint8_t {
  least,      ///< The profile changes as little as it can.
  reduction,  ///< It keeps only what colour needs.
  expansion,  ///< The same, and a grey profile becomes an RGB one.
};

IccpEdit edit_iccp(Source& source, Range data, bool image_is_grey, ProfileChange change,
                   std::uint64_t most_bytes);

}  // namespace pngvet
