#include "cli/commands.hpp"
#include "platform/sandbox.hpp"
#include "terminal/program.hpp"

namespace pngvet::cli {
namespace {

using namespace terminal;

void add_limits(CLI::App& command, LimitFlags& flags) {
  for (std::size_t i = 0; i < kLimitSettings.size(); ++i) {
    const LimitSetting& limit = kLimitSettings.at(i);
    add_quantity(command, std::string(limit.flag), flags.values.at(i),
                 std::string(limit.description))
        ->group("Limits");
  }
}

/// What the commands that read one file have in common.
void add_input(CLI::App& command, ReadingArguments& arguments, std::string& path) {
  add_operand(command, "FILE", path, "A PNG file, or - for standard input")->required();
  add_edition(command, arguments.edition);
  add_limits(command, arguments.limits);
}

template <class Text>
CLI::Option* add_output(CLI::App& command, Text& output) {
  return add_value(command, "-o,--output", "FILE", output,
                   "Where to write, or - for standard output");
}

/// What the commands that work on many files have in common.
void add_file_lists(CLI::App& command, BatchArguments& arguments) {
  add_list(command, "--files-from", "FILE", arguments.file_lists,
           "Read paths from a file or -, one to a line or separated by NUL");
  command.add_flag("--allow-empty", arguments.allow_empty, "Succeed if no file is found");
  add_jobs(command, arguments.jobs);
}

void add_readers(CLI::App& command, std::vector<std::string>& readers, const char* help) {
  add_list(command, "--for", "READER,...", readers, help)->delimiter(',');
}

/// What `check` and `fix` have in common. Returns the option for the baseline.
CLI::Option* add_policy(CLI::App& command, PolicyArguments& arguments) {
  add_value(command, "--policy", "strict|upload|FILE.toml", arguments.policy,
            "What passes (default: strict; with no path, the project's .pngvet.toml)");
  add_readers(command, arguments.readers,
              "Fail what these would mind: libpng, pillow, go, java, chromium, firefox or all");
  const auto fail_on = [&arguments](std::size_t index) {
    arguments.fail_on = index == 0 ? Severity::error : Severity::warning;
  };
  add_choice(command, "--fail-on", {"error", "warning"}, fail_on,
             "The least severity that fails a file");
  add_list(command, "--ignore", "RULE", arguments.ignored,
           "Leave out a rule, or rules by glob; repeatable")
      ->delimiter(',');
  add_list(command, "--exclude", "GLOB", arguments.excluded,
           "Leave out files or folders; repeatable");
  return add_value(command, "--baseline", "FILE", arguments.baseline,
                   "Accept the failures that this file lists");
}

/// What the commands that edit files have in common.
CLI::App& add_edit(CLI::App& app, const char* name, const char* description,
                   EditArguments& arguments) {
  CLI::App& command = *app.add_subcommand(name, description);
  add_operand(command, "PATH", arguments.paths,
              "A PNG file or -; with --in-place, files and folders");
  add_edition(command, arguments.edition);
  CLI::Option* output = add_output(command, arguments.output);
  command.add_flag("--in-place", arguments.in_place, "Replace each file that changes")
      ->excludes(output);
  command.add_flag("--dry-run", arguments.dry_run, "List the changes, and write nothing");
  command.add_flag("--preserve", arguments.preserves_time, "Keep the input's modification time");
  add_file_lists(command, arguments);
  add_enum(command, "--format", arguments.format, {"text", "jsonl"},
           "How to list the changes (default: text)");
  command.add_flag("-q,--quiet", arguments.quiet, "In text, do not list the changes");
  add_limits(command, arguments.limits);
  return command;
}

CLI::App& add_check(CLI::App& app, CheckArguments& arguments) {
  CLI::App& command = *app.add_subcommand("check", "Judge files by the specification and a policy");
  add_operand(command, "PATH", arguments.paths,
              "Files, folders (searched for .png and .apng), or - for standard input; with none, "
              "the project");
  add_edition(command, arguments.edition);
  CLI::Option* baseline = add_policy(command, arguments.gate);
  add_value(command, "--write-baseline", "FILE", arguments.new_baseline,
            "Accept today's failures: write them to this file")
      ->excludes(baseline);
  command.add_flag("--statistics", arguments.statistics, "Count the files by rule, with the cure");
  add_enum(command, "--format", arguments.format,
           {"text", "json", "jsonl", "sarif", "junit", "github", "gitlab"},
           "The output (default: text)");
  add_file_lists(command, arguments);
  command.add_flag("-q,--quiet", arguments.quiet, "In text, print only what fails a file");
  add_limits(command, arguments.limits);
  command.footer(
      "Examples:\n"
      "  pngvet check assets/\n"
      "  pngvet check --policy upload --max-file-size 20MiB - < upload.png\n"
      "  pngvet check --for libpng,pillow photo.png");
  return command;
}

CLI::App& add_inspect(CLI::App& app, InspectArguments& arguments) {
  CLI::App& command = *app.add_subcommand("inspect", "Show a file chunk by chunk");
  add_input(command, arguments, arguments.path);
  add_enum(command, "--format", arguments.format, {"text", "json", "html"},
           "The output (default: text)");
  add_output(command, arguments.output);
  command.footer("Example:\n  pngvet inspect photo.png --format html -o photo.html");
  return command;
}

CLI::App& add_explain(CLI::App& app, ExplainArguments& arguments) {
  CLI::App& command = *app.add_subcommand("explain", "Say what rules mean and how to fix a file");
  add_operand(command, "RULE", arguments.rules,
              "An id, a glob, or a message of another program; without one, list all rules");
  add_enum(command, "--format", arguments.format, {"text", "markdown"},
           "The output (default: text)");
  command.footer(
      "Examples:\n  pngvet explain trns.too-many-entries\n  pngvet explain 'zlib.*'\n  pngvet "
      "explain 'known incorrect sRGB profile'");
  return command;
}

CLI::App& add_decode(CLI::App& app, DecodeArguments& arguments) {
  CLI::App& command = *app.add_subcommand("decode", "Write a file's pixels as an RGB_ALPHA PAM");
  add_input(command, arguments, arguments.path);
  add_output(command, arguments.output)->required();
  add_value(command, "--frame", "N or all", arguments.frame,
            "A composed frame, from 0, or all of them (default: the static image)");
  add_value(command, "--display-gamma", "G", arguments.display_gamma,
            "Correct for a display with this exponent, such as 2.2");
  add_value(command, "--background", "COLOR or file", arguments.background,
            "Composite over #rrggbb, white, black or grey, or over the file's bKGD");
  const auto depth = [&arguments](std::size_t index) { arguments.depth = index == 0 ? 8 : 16; };
  add_choice(command, "--depth", {"8", "16"}, depth,
             "Bits per sample (default: 16 for a 16-bit file, otherwise 8)");
  add_value(command, "--pass", "N", arguments.pass,
            "Show an interlaced image as it looks after pass N");
  command.footer(
      "Examples:\n"
      "  pngvet decode image.png -o image.pam\n"
      "  pngvet decode logo.png --display-gamma 2.2 --background white -o -");
  return command;
}

CLI::App& add_clean(CLI::App& app, EditArguments& arguments) {
  CLI::App& command = add_edit(
      app, "clean", "Remove invalid metadata and hidden bytes, and keep what a browser shows",
      arguments);
  CLI::Option* strip = command.add_flag("--strip", arguments.cleaning.strip,
                                        "Also drop all that does not affect display");
  command
      .add_flag("--rebuild", arguments.cleaning.rebuild, "Write the picture again from its samples")
      ->excludes(strip);
  add_list(command, "--keep", "TYPE", arguments.cleaning.keep,
           "Keep chunks of this type if valid; repeatable")
      ->delimiter(',');
  add_list(command, "--drop", "TYPE", arguments.cleaning.drop,
           "Remove chunks of this type; repeatable")
      ->delimiter(',');
  add_readers(command, arguments.cleaning.readers, "Also remove what these programs would mind");
  command.footer(
      "Examples:\n"
      "  pngvet clean --rebuild upload.png -o safe.png\n"
      "  pngvet clean --in-place --strip assets/");
  return command;
}

CLI::App& add_repair(CLI::App& app, EditArguments& arguments) {
  CLI::App& command =
      add_edit(app, "repair", "Undo damage, where the result can be proved", arguments);
  command.add_flag("--salvage", arguments.salvage,
                   "Otherwise keep the rows and frames that survive");
  command.footer(
      "Examples:\n  pngvet repair broken.png -o repaired.png\n  pngvet repair --in-place --dry-run "
      "downloads/");
  return command;
}

CLI::App& add_fix(CLI::App& app, EditArguments& arguments) {
  CLI::App& command =
      add_edit(app, "fix", "Make files pass their policy, with the least change", arguments);
  add_policy(command, arguments.gate);
  command.add_flag("--rebuild", arguments.cleaning.rebuild,
                   "Write every picture again from its samples");
  add_value(command, "--background", "COLOR", arguments.background,
            "Flatten forbidden transparency onto #rrggbb, white, black or grey");
  command.footer(
      "With no path, it fixes the project in place.\n\nExamples:\n  pngvet fix --dry-run\n  pngvet "
      "fix --policy upload --rebuild upload.png -o safe.png");
  return command;
}

int run(int argc, char** argv) {
  CLI::App app("Check, fix, inspect, decode, clean and repair PNG files", "pngvet");
  int status = kExitPass;
  CheckArguments check;
  InspectArguments inspect;
  ExplainArguments explain;
  DecodeArguments decode;
  EditArguments fix;
  EditArguments clean;
  EditArguments repair;
  add_check(app, check).callback([&] { status = run_check(std::move(check)); });
  add_fix(app, fix).callback([&] { status = run_fix(std::move(fix)); });
  add_inspect(app, inspect).callback([&] {
    platform::confine_for_output(inspect.output);
    status = run_inspect(inspect);
  });
  add_explain(app, explain).callback([&] { status = run_explain(explain); });
  add_decode(app, decode).callback([&] {
    platform::confine_for_output(decode.output);
    status = run_decode(decode);
  });
  add_clean(app, clean).callback([&] { status = run_clean(std::move(clean)); });
  add_repair(app, repair).callback([&] { status = run_repair(std::move(repair)); });
  app.footer(
      "Example:\n  pngvet check assets/\n\n"
      "Exit status: 0 every file passes; 1 a file fails; 2 bad usage, an unreadable path or no\n"
      "file found; 3 a limit left a file undecided. Across files, 2 outranks 1, and 1 outranks 3.");
  return run_program(app, argc, argv, status);
}

}  // namespace
}  // namespace pngvet::cli

int main(int argc, char** argv) {
  return pngvet::cli::run(argc, argv);
}
