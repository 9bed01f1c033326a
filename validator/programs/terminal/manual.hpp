#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace pngvet::terminal {

/// A program's command line, from which its manual page and completion scripts are made.
struct Manual {
  struct Option {
    std::string names;  ///< "-o,--output", or a positional argument's name.
    std::string value;  ///< "FILE" or "text|json". Empty for a flag.
    std::string description;
  };
  struct Command {
    std::string name;
    std::string description;
    std::vector<Option> options;
    std::string footer;
  };

  std::string program;
  std::string description;
  std::vector<Command> commands;
  std::string footer;
};

enum class ManualForm : std::uint8_t { man, bash, fish, zsh };

std::string render_manual(const Manual& manual, ManualForm form);

}  // namespace pngvet::terminal
