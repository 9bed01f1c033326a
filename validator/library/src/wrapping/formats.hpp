#pragma once

#include <string_view>

#include "bytes/bytes.hpp"

namespace pngvet {

/// Names the format that `start` begins, as in "a ZIP archive". Empty if none is recognised.
std::string_view identify_format(Bytes start);

/// Whether `start` begins an image or a film, in any format that is recognised.
bool is_picture(Bytes start);

bool is_markup(Bytes start);

/// Names an archive or script whose marker is anywhere in `bytes`. Empty if there is none.
std::string_view find_embedded_format(Bytes bytes);

}  // namespace pngvet
