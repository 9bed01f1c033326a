#pragma once

#include <string>
#include <string_view>

namespace pngvet {

inline constexpr char32_t kHighSurrogate = 0xD800;
inline constexpr char32_t kLowSurrogate = 0xDC00;
inline constexpr char32_t kSupplementary = 0x10000;

void append_utf8(std::string& text, char32_t code_point);

std::string latin1_to_utf8(std::string_view latin1);

}  // namespace pngvet
