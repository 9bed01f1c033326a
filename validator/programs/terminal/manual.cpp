#include "terminal/manual.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "pngvet/validator.hpp"

namespace pngvet::terminal {
namespace {

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\'' ? "\\(aq" : std::string(1, c);
  }
  return escaped;
}

std::string spaced(std::string text, char separator) {
  std::ranges::replace(text, separator, ' ');
  return text;
}

bool is_flag(const Manual::Option& option) {
  return option.names.starts_with('-');
}

/// The words that an option's value can be, if they are few.
std::string choices_of(const Manual::Option& option) {
  const bool takes_file = option.value.find("FILE") != std::string::npos;
  return option.value.find('|') == std::string::npos || takes_file ? "" : spaced(option.value, '|');
}

std::string man_page(const Manual& manual) {
  std::string page = fmt::format(
      ".TH {0} 1 \"\" \"pngvet {1}\"\n.SH NAME\n{0} \\- {2}\n.SH SYNOPSIS\n.B {0}\n"
      ".I command\n[options]\n.SH COMMANDS\n",
      roff(manual.program), version(), roff(manual.description));
  for (const Manual::Command& command : manual.commands) {
    page += fmt::format(".SS {}\n{}\n", command.name, roff(command.description));
    for (const Manual::Option& option : command.options) {
      page += fmt::format(".TP\n\\fB{}\\fR {}\n{}\n", roff(option.names),
                          is_flag(option) ? roff(option.value) : "", roff(option.description));
    }
    page += fmt::format(".PP\n.nf\n{}\n.fi\n", roff(command.footer));
  }
  return page + fmt::format(".SH NOTES\n.nf\n{}\n.fi\n", roff(manual.footer));
}

std::string bash_completion(const Manual& manual) {
  std::string commands;
  std::string values;
  std::string flags;
  for (const Manual::Command& command : manual.commands) {
    commands += command.name + ' ';
    std::string names;
    for (const Manual::Option& option : command.options) {
      names += is_flag(option) ? spaced(option.names, ',') + ' ' : "";
      if (const std::string choices = choices_of(option); !choices.empty()) {
        values +=
            fmt::format("    '{} {} '*) words='{}' ;;\n", command.name, option.names, choices);
      }
    }
    flags += fmt::format("    '{} '*' -'*) words='{}' ;;\n", command.name, names);
  }
  return fmt::format(R"(_{0}() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD-1]}} $word" in
{1}{2}  esac
  if ((COMP_CWORD == 1)); then words='{3}--help --version'; fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _{0} {0}
)",
                     manual.program, values, flags, commands);
}

std::string fish_completion(const Manual& manual) {
  std::string script;
  for (const Manual::Command& command : manual.commands) {
    script += fmt::format("complete -c {} -n __fish_use_subcommand -f -a {}\n", manual.program,
                          command.name);
    for (const Manual::Option& option : command.options) {
      if (is_flag(option)) {
        const std::string choices = choices_of(option);
        script += fmt::format("complete -c {} -n '__fish_seen_subcommand_from {}' -l {}{}\n",
                              manual.program, command.name,
                              option.names.substr(option.names.find("--") + 2),
                              choices.empty() ? "" : " -x -a '" + choices + "'");
      }
    }
  }
  return script;
}

}  // namespace

std::string render_manual(const Manual& manual, ManualForm form) {
  switch (form) {
    case ManualForm::man:
      return man_page(manual);
    case ManualForm::bash:
      return bash_completion(manual);
    case ManualForm::fish:
      return fish_completion(manual);
    case ManualForm::zsh:
      break;
  }
  return "autoload -U +X bashcompinit && bashcompinit\n" + bash_completion(manual);
}

}  // namespace pngvet::terminal
