#include "certify.hpp"
#include "footage.hpp"
#include "fuzzing/fuzz.hpp"
#include "generate.hpp"
#include "metadata.hpp"
#include "platform/memory.hpp"
#include "platform/streams.hpp"
#include "report.hpp"
#include "seeds.hpp"
#include "terminal/program.hpp"

namespace pngvet::suite {
namespace {

using namespace terminal;

void add_generate(CLI::App& app) {
  struct Arguments {
    std::string folder;
    bool no_pixels = false;
    bool no_large = false;
    bool seeds = false;
  };
  const auto arguments = std::make_shared<Arguments>();
  CLI::App& command =
      *app.add_subcommand("generate", "Write the cases, their expected pixels and the manifest");
  add_operand(command, "DIR", arguments->folder, "Where to write them")->required();
  command.add_flag("--no-pixels", arguments->no_pixels, "Leave out the PAM files");
  command.add_flag("--no-large", arguments->no_large, "Write only the cases that are committed");
  command.add_flag("--seeds", arguments->seeds,
                   "Write only a small set for a fuzzer to start from");
  command.footer("Example:\n  pngvet-suite generate cases");
  command.callback([arguments] {
    const std::size_t count =
        arguments->seeds
            ? write_seeds(arguments->folder)
            : generate(arguments->folder, {!arguments->no_pixels, !arguments->no_large});
    platform::print(fmt::format("wrote {} cases to {}\n", count, visible(arguments->folder)));
  });
}

void add_invocation(CLI::App& command, Invocation& invocation) {
  add_operand(command, "COMMAND", invocation.command,
              "After --: the program, with {input} and {output} where it needs paths");
  command.add_flag("--batch", invocation.is_batch, "Send many inputs to one long-lived process");
  add_value(command, "--pieces", "N", invocation.piece_size,
            "Let each read of the input get at most N bytes")
      ->check(CLI::Range(1, 4096).description(""));
  Caps& caps = invocation.caps;
  const auto set_time = [&caps](double seconds) {
    caps.time = std::chrono::duration<double>(seconds);
  };
  command.add_option_function<double>("--timeout", set_time, "Time for each case (default: 10)")
      ->check(CLI::Range(0.001, 86400.0).description(""))
      ->type_name("SECONDS");
  add_quantity(command, "--max-memory", caps.memory,
               "Resident memory for each case (default: 1GiB)");
  add_quantity(command, "--max-output", caps.output, "Output for each case (default: 64MiB)");
}

template <class Words>
void add_declaration(CLI::App& command, const char* flag, const char* example,
                     std::vector<std::string>& declared, const Words& words, const char* help) {
  add_list(command, flag, example, declared, help)
      ->check(CLI::IsMember(std::vector<std::string>(words.begin(), words.end())).description(""))
      ->delimiter(',');
}

void add_declarations(CLI::App& command, Scope& scope) {
  command.add_flag("--no-alpha", scope.no_alpha, "Declare that it has no alpha channel");
  command.add_flag("--no-animation", scope.no_animation,
                   "Declare that it handles only the static image");
  add_declaration(command, "--keeps", "text,iCCP,...", scope.keeps, kMembers,
                  "For --role editor: the metadata that it does not lose");
  add_declaration(command, "--writes", "palette,animation", scope.writes, kWritableKinds,
                  "For --role encoder: what it takes besides plain pictures");
}

void add_certify(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<CertifyArguments>();
  CLI::App& command = *app.add_subcommand("certify", "Grade a program by the conformance cases");
  add_enum(command, "--role", arguments->role,
           {"decoder", "encoder", "editor", "validator", "metadata"},
           "What the program is (default: decoder)");
  add_edition(command, arguments->scope.edition);
  add_declarations(command, arguments->scope);
  add_declaration(command, "--reads", "text,iCCP,...", arguments->scope.reads, kMembers,
                  "For --role metadata: what it reads");
  add_declaration(command, "--recovers", "KIND,...", arguments->scope.recovers,
                  corpus::kRecoveryKinds,
                  "The damage that it gets over: ancillary, truncation, checksums, animation");
  command.add_flag("--huge", arguments->scope.takes_huge,
                   "Declare that it takes pictures of gigabytes");
  add_list(command, "--option", "TEXT", arguments->options,
           "Run each case again with TEXT in the place of {option}; repeatable");
  add_enum(command, "--level", arguments->level, {"core", "full"},
           "Which cases to run (default: full)");
  add_value(command, "--name", "NAME", arguments->name, "What to call it in the report");
  add_value(command, "-o,--out,--output", "DIR", arguments->out,
            "Where to write the results (default: certificate)");
  add_list(command, "--only", "GLOB", arguments->only, "Run only the cases that match; repeatable");
  add_value(command, "--known-failures", "FILE", arguments->known_failures,
            "Cases that are expected to fail");
  add_value(command, "--junit", "FILE", arguments->junit, "Also write JUnit XML");
  add_value(command, "--from", "DIR", arguments->from,
            "Grade outputs made elsewhere, in place of a command");
  add_invocation(command, arguments->invocation);
  add_jobs(command, arguments->jobs);
  command.footer(
      "Examples:\n"
      "  pngvet-suite certify --no-animation -- pngtopam -alphapam\n"
      "  pngvet-suite certify --role validator -- pngcheck {input}\n\n"
      "Exit status: 0 every \"must\" holds; 1 one does not; 2 the run could not be made.");
  command.callback([arguments, &status] { status = certify(*arguments); });
}

void add_fuzz(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<FuzzArguments>();
  CLI::App& command =
      *app.add_subcommand("fuzz", "Try a program on endless files whose pixels are known");
  add_enum(command, "--role", arguments->role, {"decoder", "encoder", "editor"},
           "What the program is (default: decoder)");
  CLI::Option* seconds =
      add_value(command, "--seconds", "N", arguments->seconds, "How long to go on (default: 60)")
          ->check(CLI::Range(0.0, 1e9).description(""));
  add_value(command, "--runs", "N", arguments->runs, "Stop after this many inputs")
      ->check(CLI::PositiveNumber.description(""));
  add_value(command, "--seed", "N", arguments->seed,
            "Which series of files (default: the folder's last, or a new one)")
      ->check(CLI::NonNegativeNumber.description(""));
  add_value(command, "-o,--out,--output", "DIR", arguments->out,
            "Where findings go, and a run resumes from (default: findings)");
  add_value(command, "--known-failures", "FILE", arguments->known_failures,
            "Cases and earlier failures that you already know of");
  add_list(command, "--merge", "DIR", arguments->merged,
           "Take in the findings of another run; repeatable");
  add_declarations(command, arguments->scope);
  add_invocation(command, arguments->invocation);
  add_jobs(command, arguments->jobs);
  command.footer(
      "Examples:\n"
      "  pngvet-suite fuzz --no-animation --seconds 300 -- pngtopam -alphapam\n"
      "  pngvet-suite fuzz --merge machine1 --merge machine2 --out all\n\n"
      "Exit status: 0 nothing was found; 1 there is a finding; 2 the run could not be made.");
  command.callback([arguments, seconds, &status] {
    // A count of inputs alone makes a run that does not depend on the clock.
    arguments->seconds =
        seconds->empty() && arguments->runs != UINT64_MAX ? 1e9 : arguments->seconds;
    status = fuzz(*arguments);
  });
}

void add_report(CLI::App& app) {
  struct Arguments {
    std::vector<std::string> folders;
    std::string output;
  };
  const auto arguments = std::make_shared<Arguments>();
  CLI::App& command = *app.add_subcommand("report", "Set the results of several runs side by side");
  add_operand(command, "DIR", arguments->folders, "Folders that certify wrote, or results files")
      ->required();
  add_value(command, "-o,--output,--out", "FILE", arguments->output,
            "Markdown if the name ends in .md, otherwise HTML")
      ->required();
  command.footer("Example:\n  pngvet-suite report before after -o matrix.html");
  command.callback([arguments] { write_matrix(arguments->folders, arguments->output); });
}

int run(int argc, char** argv) {
  CLI::App app("Generate the PNG conformance cases, certify programs by them, and fuzz them",
               "pngvet-suite");
  platform::keep_freed_memory();
  int status = 0;
  add_generate(app);
  add_certify(app, status);
  add_fuzz(app, status);
  add_report(app);
  app.footer("Example:\n  pngvet-suite certify -- convert png:- pam:-");
  return run_program(app, argc, argv, status);
}

}  // namespace
}  // namespace pngvet::suite

int main(int argc, char** argv) {
  return pngvet::suite::run(argc, argv);
}
