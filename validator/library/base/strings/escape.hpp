#pragma once

// Keeps text from a file, or a file's name, from acting as anything but text.

#include <string>
#include <string_view>

namespace pngvet {

/// The text as one line that is safe to show anywhere: control characters, characters that reorder
/// or break lines, bytes that are not UTF-8 and commands to a CI runner are broken up with `\xNN`
/// or `\uNNNN`.
std::string visible(std::string_view text);

/// A JSON string literal in ASCII. Bytes that are not UTF-8 become the visible text `\xNN`.
std::string json_string(std::string_view text);

inline std::string json_string_or_null(std::string_view text) {
  return text.empty() ? "null" : json_string(text);
}

/// `visible`, fit for XML and HTML content and attribute values.
std::string markup(std::string_view text);

}  // namespace pngvet
