#pragma once

#include "user_input/outcome.hpp"

namespace pngvet {

/// The UTF-8 of a text file that may start with a UTF-8 or UTF-16 byte order mark.
/// UTF-32 and broken UTF-16 are mistakes.
Outcome<std::string> decode_text_file(std::string_view file);

}  // namespace pngvet
