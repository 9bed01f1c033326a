#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pngvet {

struct TomlHazard {
  unsigned line = 0;
  std::string problem;
};

/// The first thing in the text that toml++ cannot be trusted with. No policy needs any of them.
std::optional<TomlHazard> find_toml_hazard(std::string_view text);

}  // namespace pngvet
