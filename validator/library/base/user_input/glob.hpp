#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pngvet {

/// Matches the whole text, case and all. `*` is any run of characters, slashes included, and `?`
/// is any one byte. `**/` also matches nothing, as in "**/icon.png" against "icon.png".
bool glob_matches(std::string_view glob, std::string_view text);

bool any_glob_matches(const std::vector<std::string>& globs, std::string_view text);

}  // namespace pngvet
