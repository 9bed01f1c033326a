#pragma once

// toml++, kept from the inputs that it mishandles.

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "bytes/ascii.hpp"

// It can parse a file by its name, and so does not compile where libc++ was built without files. We
// never ask it to, so a stream that cannot be opened will do.
#if defined(_LIBCPP_HAS_NO_FILESYSTEM) || \
    (defined(_LIBCPP_HAS_FILESYSTEM) && !_LIBCPP_HAS_FILESYSTEM)
#include <istream>

template <>
class std::basic_ifstream<char> : public std::istream {
 public:
  basic_ifstream() : std::istream(nullptr) {}
  void open(const std::string& /*name*/, openmode /*mode*/) {}
  [[nodiscard]] static bool is_open() { return false; }
};
#endif

// Bad input, such as "[!", breaks some of its assertions before the parser reports it. They would
// abort, and under NDEBUG Clang would assume them true.
#pragma push_macro("NDEBUG")
#undef NDEBUG
#define TOML_EXCEPTIONS 0
#define TOML_ENABLE_FORMATTERS 0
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

inline std::optional<toml::parse_error> find_toml_hazard(std::string_view text) {
  toml::source_position position{1, 1};
  unsigned dots = 0;
  char last_mark = 0;
  bool starts_line = false;
  for (const char c : text) {
    position.line += c == '\n' ? 1 : 0;
    dots = c == '\n' ? 0 : dots + (c == '.' ? 1 : 0);
    // It bounds the nesting of values, but recurses without bound on the parts of a dotted key.
    if (dots > 500) {
      return toml::parse_error("over 500 dots on one line; split it", position);
    }
    if (is_beyond_ascii(c) && starts_line && last_mark == '\\') {
      return toml::parse_error("a continued string must go on with ASCII; join the lines",
                               position);
    }
    const bool is_blank = c == ' ' || c == '\t' || c == '\r' || c == '\n';
    starts_line = c == '\n' || (starts_line && is_blank);
    last_mark = is_blank ? last_mark : c;
  }
  return std::nullopt;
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

/// The library's test for white space has undefined behaviour on many letters, such as U+00E9. It
/// makes that test outside strings and comments, and after a string's line ends in a backslash. A
/// first parse, with "?" in their place, shows that no such letter is outside.
inline toml::parse_result parse_toml(std::string_view text) {
  if (std::optional<toml::parse_error> hazard = find_toml_hazard(text)) {
    return toml::parse_result(std::move(*hazard));
  }
  std::string masked(text);
  std::ranges::replace_if(masked, is_beyond_ascii, '?');
  toml::parse_result result = toml::parse(masked);
  if (result.failed()) {
    const toml::source_region& place = result.error().source();
    std::string description(result.error().description());
    description += advice_on(line_of(text, place.begin.line));
    return toml::parse_result(toml::parse_error(std::move(description), place));
  }
  return masked == text ? std::move(result) : toml::parse(text);
}

}  // namespace pngvet
