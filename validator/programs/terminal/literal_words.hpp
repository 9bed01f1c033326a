#pragma once

// CLI11 gives some words a meaning of its own: "[a,b]" is a list, "++" ends a subcommand, and "--"
// can hand the rest back to the parent. No setting turns that off. So each word that is not a flag
// goes in behind a NUL, which no argument can hold, and loses it again just before it is used.

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

namespace pngvet::terminal {

inline std::string unshielded(std::string word) {
  std::erase(word, '\0');
  return word;
}

inline bool takes_value(const CLI::App& command, const std::string& flag) {
  const CLI::Option* option = command.get_option_no_throw(flag);
  return option != nullptr && option->get_expected_max() > 0;
}

/// Where the value starts in a word such as "--output=a", "-oa" or "-qo". That is at its end if the
/// value is the next word, and nowhere if it takes none.
inline std::size_t start_of_value(const CLI::App& command, const std::string& word) {
  if (word.starts_with("--")) {
    const std::size_t name_end = std::min(word.find('='), word.size());
    return takes_value(command, word.substr(0, name_end)) ? std::min(name_end + 1, word.size())
                                                          : std::string::npos;
  }
  for (std::size_t letter = 1; letter < word.size(); ++letter) {
    if (takes_value(command, {'-', word[letter]})) {
      return letter + 1;
    }
  }
  return std::string::npos;
}

/// The arguments, last first as CLI11 wants them, in a form that it hands on as they were typed.
inline std::vector<std::string> literal_words(CLI::App& app,
                                              std::span<const std::string> arguments) {
  enum class Expecting : std::uint8_t { anything, value, only_operands };
  Expecting expecting = Expecting::anything;
  CLI::App* command = nullptr;
  std::vector<std::string> words;
  for (std::string word : arguments) {
    if (command == nullptr) {
      const auto named =
          app.get_subcommands([&](CLI::App* other) { return other->check_name(word); });
      command = named.empty() ? nullptr : named[0];
    } else if (expecting != Expecting::anything || !word.starts_with('-') || word == "-") {
      word.insert(0, 1, '\0');
      expecting = expecting == Expecting::value ? Expecting::anything : expecting;
    } else if (word == "--") {
      expecting = Expecting::only_operands;
      continue;
    } else if (const std::size_t start = start_of_value(*command, word);
               start != std::string::npos) {
      if (start == word.size() && !word.ends_with('=')) {
        expecting = Expecting::value;
      } else {
        word.insert(start, 1, '\0');
      }
    }
    words.push_back(std::move(word));
  }
  if (command != nullptr) {
    for (CLI::Option* option : command->get_options()) {
      option->transform(unshielded);
    }
  }
  std::ranges::reverse(words);
  return words;
}

}  // namespace pngvet::terminal
