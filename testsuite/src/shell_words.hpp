#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pngvet::suite {

std::string replaced(std::string text, std::string_view from, std::string_view to);

/// The words as a shell command, each quoted if it needs to be.
std::string shell_words(std::vector<std::string> words);

}  // namespace pngvet::suite
