#pragma once

// Standard output and standard error.

#include <cstdint>
#include <string_view>

namespace pngvet::platform {

/// Buffered. Throws FileError if standard output cannot take the text.
void print(std::string_view text);
void flush();

/// A line on standard error.
void print_error(std::string_view line);

/// Like `print_error`, without the newline.
void write_error(std::string_view text);

enum class Stream : std::uint8_t { output, error };

/// Whether the stream is a terminal that understands escape sequences.
bool is_capable_terminal(Stream stream);

/// Empty if the variable is not set.
std::string_view environment(const char* name);

}  // namespace pngvet::platform
