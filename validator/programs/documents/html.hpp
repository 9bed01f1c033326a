#pragma once

#include <string>
#include <string_view>

#include "pngvet/decode.hpp"

namespace pngvet::documents {

/// A page that loads nothing and runs nothing. `title` is text; `style` and `body` are markup.
std::string html_page(std::string_view title, std::string_view style, std::string_view body);

/// The image as a data URI of a plain 8-bit PNG, thinned to at most `longest_side` pixels a side.
/// No browser is ever handed the bytes of a file under test.
std::string picture_uri(const Image& image, std::uint32_t longest_side);

}  // namespace pngvet::documents
