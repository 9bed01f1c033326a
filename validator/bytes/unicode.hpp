#pragma once

#include <string>
#include <string_view>

#include "bytes/outcome.hpp"

namespace pngvet {

inline constexpr char32_t kHighSurrogate = 0xD800;
inline constexpr char32_t kLowSurrogate = 0xDC00;
inline constexpr char32_t kSupplementary = 0x10000;

void append_utf8(std::string& text, char32_t code_point);

std::string latin1_to_utf8(std::string_view latin1);

/// The UTF-8 of a text file that may start with a UTF-8 or UTF-16 byte order mark.
/// UTF-32 and broken UTF-16 are mistakes.
Outcome<std::string> decode_text_file(std::string_view file);

}  // namespace pngvet
