#include "user_input/glob.hpp"

#include <algorithm>

namespace pngvet {

// Only the latest star ever needs to take more text, so the time is at worst quadratic.
bool glob_matches(std::string_view glob, std::string_view text) {
  constexpr std::size_t kNone = std::string_view::npos;
  std::size_t at_glob = 0;
  std::size_t at_text = 0;
  std::size_t after_star = kNone;
  std::size_t star_end = 0;
  bool star_takes_folders = false;
  while (at_text < text.size() || at_glob < glob.size()) {
    const std::string_view rest = glob.substr(at_glob);
    if (rest.starts_with('*')) {
      star_takes_folders = rest.starts_with("**/");
      at_glob += star_takes_folders ? 3 : 1;
      after_star = at_glob;
      star_end = at_text;
    } else if (!rest.empty() && at_text < text.size() &&
               (rest[0] == '?' || rest[0] == text[at_text])) {
      ++at_glob;
      ++at_text;
    } else {
      const std::size_t taken = star_takes_folders ? text.find('/', star_end) : star_end;
      if (after_star == kNone || taken >= text.size()) {
        return false;
      }
      star_end = taken + 1;
      at_text = star_end;
      at_glob = after_star;
    }
  }
  return true;
}

bool any_glob_matches(const std::vector<std::string>& globs, std::string_view text) {
  return std::any_of(globs.begin(), globs.end(),
                     [text](const std::string& glob) { return glob_matches(glob, text); });
}

}  // namespace pngvet
