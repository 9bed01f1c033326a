#pragma once

// toml++, kept from the inputs that it mishandles.

#include <algorithm>
#include <string>
#include <string_view>

#include "bytes/ascii.hpp"

// Bad input, such as "[!", breaks some of its assertions before the parser reports it. They would
// abort, and under NDEBUG Clang would assume them true.
#pragma push_macro("NDEBUG")
#undef NDEBUG
#define TOML_ASSERT(condition) static_assert(true)
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")

namespace pngvet {

inline bool is_beyond_ascii(char c) {
  return static_cast<unsigned char>(c) >= 0x80;
}

/// `number` counts from 1.
inline std::string_view line_of(std::string_view text, unsigned number) {
  for (; number > 1; --number) {
    text.remove_prefix(text.find('\n') + 1);
  }
  return text.substr(0, text.find('\n'));
}

inline void refuse_toml_hazards(std::string_view text) {
  toml::source_position position{1, 1};
  unsigned dots = 0;
  char last_mark = 0;
  bool starts_line = false;
  for (const char c : text) {
    position.line += c == '\n' ? 1 : 0;
    dots = c == '\n' ? 0 : dots + (c == '.' ? 1 : 0);
    // It bounds the nesting of values, but recurses without bound on the parts of a dotted key.
    if (dots > 500) {
      throw toml::parse_error("over 500 dots on one line; split it", position);
    }
    if (is_beyond_ascii(c) && starts_line && last_mark == '\\') {
      throw toml::parse_error("a continued string must go on with ASCII; join the lines", position);
    }
    const bool is_blank = c == ' ' || c == '\t' || c == '\r' || c == '\n';
    starts_line = c == '\n' || (starts_line && is_blank);
    last_mark = is_blank ? last_mark : c;
  }
}

/// What the library's own message leaves unsaid about a line that it could not parse.
inline std::string_view advice_on(std::string_view line) {
  if (std::ranges::any_of(line, is_beyond_ascii)) {
    return "; text beyond ASCII, shown as ?, needs plain quotes around it";
  }
  line = line.substr(0, line.find('#'));
  const std::string_view value = line.substr(std::min(line.find('='), line.size()));
  const bool is_bare = value.find_first_of("\"'") == std::string_view::npos &&
                       value.find("true") == std::string_view::npos &&
                       value.find("false") == std::string_view::npos;
  return is_bare && std::ranges::any_of(value, is_letter)
             ? R"(; names and sizes need quotes, as in "upload" or "20MiB")"
             : "";
}

/// Throws toml::parse_error.
///
/// The library's test for white space has undefined behaviour on many letters, such as U+00E9. It
/// makes that test outside strings and comments, and after a string's line ends in a backslash. A
/// first parse, with "?" in their place, shows that no such letter is outside.
inline toml::table parse_toml(std::string_view text) {
  refuse_toml_hazards(text);
  std::string masked(text);
  std::ranges::replace_if(masked, is_beyond_ascii, '?');
  try {
    toml::table table = toml::parse(masked);
    if (masked == text) {
      return table;
    }
  } catch (const toml::parse_error& error) {
    std::string description(error.description());
    description += advice_on(line_of(text, error.source().begin.line));
    throw toml::parse_error(description.c_str(), error.source());
  }
  return toml::parse(text);
}

}  // namespace pngvet
