#pragma once

#include <string>
#include <string_view>

namespace pngvet {

void append_utf8(std::string& text, char32_t code_point);

std::string latin1_to_utf8(std::string_view latin1);

/// The text as one line that is safe to show anywhere: control characters, characters that reorder
/// or break lines, bytes that are not UTF-8 and commands to a CI runner are broken up with `\xNN`
/// or `\uNNNN`.
std::string visible(std::string_view text);

/// A JSON string literal in ASCII. Bytes that are not UTF-8 become the visible text `\xNN`.
std::string json_string(std::string_view text);

/// `visible`, fit for XML and HTML content and attribute values.
std::string markup(std::string_view text);

/// The UTF-8 of a text file that may start with a UTF-8 or UTF-16 byte order mark.
/// Throws std::invalid_argument, naming the cause, for UTF-32 and for broken UTF-16.
std::string decode_text_file(std::string_view file);

}  // namespace pngvet
