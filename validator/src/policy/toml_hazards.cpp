// toml++ bounds the nesting of values, but recurses without bound on the parts of a dotted key. And
// its test for white space has undefined behaviour on U+00A1 to U+0499. It makes that test outside
// strings and comments, and inside multi-line strings.

#include "policy/toml_hazards.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

namespace pngvet {
namespace {

constexpr unsigned kMostKeyDots = 500;

/// The position of the quote that ends the string which starts at `at`, or else the line's end.
std::size_t end_of_string(std::string_view line, std::size_t at) {
  const char mark = line[at++];
  while (at < line.size() && line[at] != mark) {
    at += mark == '"' && line[at] == '\\' ? 2U : 1U;
  }
  return at;
}

/// Empty if there is none.
std::string hazard_in(std::string_view line) {
  unsigned dots = 0;
  for (std::size_t at = 0; at < line.size() && line[at] != '#'; ++at) {
    const std::string_view rest = line.substr(at);
    if (rest.starts_with(R"(""")") || rest.starts_with("'''")) {
      return "a policy takes no multi-line string; write it on one line, as \"text\"";
    }
    if (rest[0] == '"' || rest[0] == '\'') {
      at = end_of_string(line, at);
    } else if (static_cast<unsigned char>(rest[0]) >= 0x80) {
      return fmt::format("only strings in plain quotes and comments may go beyond ASCII: {}",
                         rest.substr(0, 24));
    } else if (rest[0] == '.' && ++dots > kMostKeyDots) {
      return fmt::format("over {} dots on one line; split it", kMostKeyDots);
    }
  }
  return {};
}

}  // namespace

std::optional<TomlHazard> find_toml_hazard(std::string_view text) {
  for (unsigned line = 1; !text.empty(); ++line) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
    if (std::string problem = hazard_in(text.substr(0, end)); !problem.empty()) {
      return TomlHazard{line, std::move(problem)};
    }
    text.remove_prefix(end);
  }
  return std::nullopt;
}

}  // namespace pngvet
