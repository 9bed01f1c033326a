#pragma once

// What the two programs do alike with their command lines. Only their main files include this.

#include <exception>
#include <functional>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "platform/arguments.hpp"
#include "platform/streams.hpp"
#include "pngvet/validator.hpp"
#include "strings/escape.hpp"
#include "terminal/literal_words.hpp"
#include "terminal/manual.hpp"
#include "user_input/choices.hpp"

namespace pngvet::terminal {

inline constexpr int kExitUsage = 2;

/// Adds an option whose value is one of `names`, and passes the position of the one given.
inline CLI::Option* add_choice(CLI::App& command, const std::string& flag,
                               const std::vector<std::string_view>& names,
                               const std::function<void(std::size_t)>& choose,
                               const std::string& description) {
  std::string choices;
  for (const std::string_view name : names) {
    choices += fmt::format("{}{}", choices.empty() ? "" : "|", name);
  }
  const auto parse = [=](const std::string& name) {
    choose(find_one_of(flag + " value", name, names).or_throw());
  };
  return command.add_option_function<std::string>(flag, parse, description)->type_name(choices);
}

/// For an enum whose values are in the order of `names`.
template <class Enum>
CLI::Option* add_enum(CLI::App& command, const std::string& flag, Enum& target,
                      const std::vector<std::string_view>& names, const std::string& description) {
  const auto choose = [&target](std::size_t index) { target = static_cast<Enum>(index); };
  return add_choice(command, flag, names, choose, description);
}

inline void add_edition(CLI::App& command, Edition& edition) {
  add_enum(command, "--spec", edition, edition_names(),
           "The edition of PNG (default: png3; png4 is a draft)");
}

/// `Target` is a std::uint64_t, or an optional one.
template <class Target>
CLI::Option* add_quantity(CLI::App& command, const std::string& flag, Target& target,
                          const std::string& description) {
  const auto parse = [&target, flag](const std::string& text) {
    const Outcome<std::uint64_t> quantity = parse_quantity(text);
    if (!quantity) {
      throw CLI::ValidationError(flag, quantity.mistake().reason);
    }
    target = *quantity;
  };
  return command.add_option_function<std::string>(flag, parse, description)->type_name("SIZE");
}

/// `kind` is the word that stands for the value in the help, such as FILE.
template <class Value>
CLI::Option* add_value(CLI::App& command, const char* flag, const char* kind, Value& value,
                       const char* help) {
  return command.add_option(flag, value, help)->type_name(kind);
}

/// A flag that may be repeated, with one value each time.
inline CLI::Option* add_list(CLI::App& command, const char* flag, const char* kind,
                             std::vector<std::string>& values, const char* help) {
  return add_value(command, flag, kind, values, help)->allow_extra_args(false);
}

template <class Value>
CLI::Option* add_operand(CLI::App& command, const char* name, Value& value, const char* help) {
  return add_value(command, name, "", value, help);
}

inline void add_jobs(CLI::App& command, unsigned& jobs) {
  add_value(command, "-j,--jobs", "N", jobs, "How many to run at once (default: all cores)")
      ->check(CLI::Range(1, 1024).description(""));
}

inline Manual describe(const CLI::App& app) {
  Manual manual{app.get_name(), app.get_description(), {}, app.get_footer()};
  for (const CLI::App* subcommand : app.get_subcommands({})) {
    Manual::Command& command = manual.commands.emplace_back(Manual::Command{
        subcommand->get_name(), subcommand->get_description(), {}, subcommand->get_footer()});
    for (const CLI::Option* option : subcommand->get_options()) {
      command.options.push_back({option->get_name(true, true),
                                 option->get_expected_max() == 0 ? "" : option->get_type_name(),
                                 option->get_description()});
    }
  }
  return manual;
}

/// What to do about a mistake on the command line.
inline std::string usage_advice(const CLI::App& app) {
  if (const auto chosen = app.get_subcommands(); !chosen.empty()) {
    return fmt::format("see '{} {} --help'", app.get_name(), chosen[0]->get_name());
  }
  std::string names;
  const std::vector<const CLI::App*> all = app.get_subcommands({});
  for (const CLI::App* command : all) {
    names += (names.empty() ? "" : command == all.back() ? " or " : ", ") + command->get_name();
  }
  return fmt::format("start with {}, or see '{} --help'", names, app.get_name());
}

/// An unknown flag can push the right arguments out of their places, and CLI11 blames those.
inline std::string describe_mistake(const CLI::App& app, const CLI::ParseError& error) {
  for (const CLI::App* command : app.get_subcommands()) {
    for (const std::string& word : command->remaining()) {
      if (word.starts_with('-')) {
        return fmt::format(
            "unknown option '{}' (if it is part of a name or a command, put -- before that)", word);
      }
    }
    if (command->remaining_size() > 0) {
      return fmt::format("'{}' was not expected", unshielded(command->remaining()[0]));
    }
  }
  return error.what();
}

/// Newer versions of CLI11 would wrap the examples as if they were prose.
template <class Formatter>
void keep_lines_of_footers(Formatter& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); }) {
    formatter.enable_footer_formatting(false);
  }
}

/// Parses the command line, which runs the chosen subcommand's callback. Returns `status` as that
/// left it, or 2 with a message if anything went wrong.
inline int run_program(CLI::App& app, int argc, char** argv, const int& status) {
  const std::vector<std::string> arguments = platform::start_program(argc, argv);
  app.set_version_flag("--version", fmt::format("{} {}", app.get_name(), version()));
  const auto emit = [&app](std::size_t form) {
    platform::print(render_manual(describe(app), static_cast<ManualForm>(form)));
  };
  const CLI::Option* emitting = add_choice(app, "--emit", {"man", "bash", "fish", "zsh"}, emit,
                                           "Print the manual page or a shell's completion script");
  app.require_subcommand(0, 1);
  keep_lines_of_footers(*app.get_formatter());
  const auto complain = [&app](std::string_view what) {
    platform::print_error(fmt::format("{}: {}", app.get_name(), visible(what)));
    return kExitUsage;
  };
  try {
    try {
      app.parse(literal_words(app, arguments));
      if (app.get_subcommands().empty() && emitting->empty()) {
        throw CLI::RequiredError("a subcommand");
      }
    } catch (const CLI::Success& request) {
      app.exit(request);
    }
    platform::flush();
    return status;
  } catch (const CLI::ParseError& error) {
    return complain(fmt::format("{}; {}", describe_mistake(app, error), usage_advice(app)));
  } catch (const std::bad_alloc&) {
    return complain("out of memory; lower --max-memory or --max-file-size");
  } catch (const std::exception& error) {
    return complain(error.what());
  }
}

}  // namespace pngvet::terminal
