#include "shell_words.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bytes/ascii.hpp"

namespace pngvet::suite {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string shell_words(std::vector<std::string> words) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view("-_./:+@%").find(c) != std::string::npos;
  };
  for (std::string& word : words) {
    if (word.empty() || !std::ranges::all_of(word, is_plain)) {
      word = fmt::format("'{}'", replaced(word, "'", "'\\''"));
    }
  }
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace pngvet::suite
