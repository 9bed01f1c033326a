#pragma once

// Keeps text from a file, or a file's name, from acting as anything but text.

#include <cstdint>
#include <string>
#include <string_view>

namespace pngvet {

/// The text as one line that is safe to show anywhere: control characters, characters that reorder
/// or break lines, bytes that are not UTF-8 and commands to a CI runner are broken up with `\xNN`
/// or `\uNNNN`.
std::string visible(std::string_view text);

/// A JSON string literal in ASCII. Bytes that are not UTF-8 become the visible text `\xNN`.
std::string json_string(std::string_view text);

/// `visible`, fit for XML and HTML content and attribute values.
std::string markup(std::string_view text);

enum class Style : std::uint8_t { bold, red, yellow, cyan, green };

/// Gives text a style, where the place that shows it has styles. The text must be `visible`.
using Paint = std::string (*)(Style style, std::string_view text);

}  // namespace pngvet
