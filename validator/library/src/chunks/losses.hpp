#pragma once

// Many programs write a chunk whether or not it has anything to say. These tell whether a user
// would miss one, so that an edit warns only of real losses.

#include "bytes/bytes.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

/// Each gets at most this many of a chunk's first bytes, which hold any keyword.
inline constexpr std::uint64_t kTellingBytes = 80;

using IsMissed = bool(Bytes data, const ImageInfo& image);

// Browsers take a file for sRGB unless it says otherwise.
IsMissed differs_from_srgb_gamma;
IsMissed differs_from_srgb_primaries;
IsMissed is_never_missed;

IsMissed gives_size_or_shape;    ///< For pHYs.
IsMissed gives_background;       ///< For bKGD.
IsMissed moves_image;            ///< For chunks that start with two offsets.
IsMissed enlarges_canvas;        ///< For ImageMagick's canvas.
IsMissed turns_image;            ///< For ImageMagick's orientation.
IsMissed holds_editable_source;  ///< For text.

}  // namespace pngvet
