#include "certify.hpp"
#include "fuzzing/fuzz.hpp"
#include "generate.hpp"
#include "platform/memory.hpp"
#include "platform/streams.hpp"
#include "report.hpp"
#include "seeds.hpp"
#include "terminal/program.hpp"

namespace pngvet::suite {
namespace {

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
  command.add_option("DIR", arguments->folder, "Where to write them")->required()->type_name("");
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
  command
      .add_option("COMMAND", invocation.command,
                  "After --: the program, with {input} and {output} where it needs paths")
      ->type_name("");
  command.add_flag("--batch", invocation.is_batch, "Send many inputs to one long-lived process");
  command
      .add_option("--pieces", invocation.piece_size,
                  "Let each read of the input get at most N bytes")
      ->check(CLI::Range(1, 4096).description(""))
      ->type_name("N");
  Caps& caps = invocation.caps;
  const auto set_time = [&caps](double seconds) {
    caps.time = std::chrono::duration<double>(seconds);
  };
  command.add_option_function<double>("--timeout", set_time, "Time for each case (default: 10)")
      ->check(CLI::Range(0.001, 86400.0).description(""))
      ->type_name("SECONDS");
  terminal::add_quantity(command, "--max-memory", caps.memory,
                         "Resident memory for each case (default: 1GiB)");
  terminal::add_quantity(command, "--max-output", caps.output,
                         "Output for each case (default: 64MiB)");
}

void add_declarations(CLI::App& command, Scope& scope) {
  command.add_flag("--no-alpha", scope.no_alpha, "Declare that it has no alpha channel");
  command.add_flag("--no-animation", scope.no_animation,
                   "Declare that it handles only the static image");
}

void add_certify(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<CertifyArguments>();
  CLI::App& command = *app.add_subcommand("certify", "Grade a program by the conformance cases");
  terminal::add_enum(command, "--role", arguments->role,
                     {"decoder", "validator", "encoder", "editor", "metadata"},
                     "What the program is (default: decoder)");
  terminal::add_edition(command, arguments->scope.edition);
  add_declarations(command, arguments->scope);
  command
      .add_option("--reads", arguments->scope.reads,
                  "For --role metadata: what it reads (default: all)")
      ->check(CLI::IsMember(std::vector<std::string>(corpus::kMetadataKinds.begin(),
                                                     corpus::kMetadataKinds.end()))
                  .description(""))
      ->type_name("text,iCCP,...")
      ->allow_extra_args(false)
      ->delimiter(',');
  terminal::add_enum(command, "--level", arguments->level, {"core", "full"},
                     "Which cases to run (default: full)");
  command.add_option("--name", arguments->name, "What to call it in the report")->type_name("NAME");
  command
      .add_option("-o,--out,--output", arguments->out,
                  "Where to write the results (default: certificate)")
      ->type_name("DIR");
  command.add_option("--only", arguments->only, "Run only the cases that match; repeatable")
      ->type_name("GLOB")
      ->allow_extra_args(false);
  command
      .add_option("--known-failures", arguments->known_failures, "Cases that are expected to fail")
      ->type_name("FILE");
  command.add_option("--junit", arguments->junit, "Also write JUnit XML")->type_name("FILE");
  command
      .add_option("--from", arguments->from, "Grade outputs made elsewhere, in place of a command")
      ->type_name("DIR");
  add_invocation(command, arguments->invocation);
  terminal::add_jobs(command, arguments->jobs);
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
      *app.add_subcommand("fuzz", "Try a decoder on endless files whose pixels are known");
  CLI::Option* seconds =
      command.add_option("--seconds", arguments->seconds, "How long to go on (default: 60)")
          ->check(CLI::Range(0.0, 1e9).description(""))
          ->type_name("N");
  command.add_option("--runs", arguments->runs, "Stop after this many inputs")
      ->check(CLI::PositiveNumber.description(""))
      ->type_name("N");
  command
      .add_option("--seed", arguments->seed,
                  "Which series of files (default: the folder's last, or a new one)")
      ->check(CLI::NonNegativeNumber.description(""))
      ->type_name("N");
  command
      .add_option("-o,--out,--output", arguments->out,
                  "Where findings go, and a run resumes from (default: findings)")
      ->type_name("DIR");
  command
      .add_option("--known-failures", arguments->known_failures,
                  "Cases and findings whose faults are known")
      ->type_name("FILE");
  command
      .add_option("--merge", arguments->merged, "Take in the findings of another run; repeatable")
      ->type_name("DIR")
      ->allow_extra_args(false);
  add_declarations(command, arguments->scope);
  add_invocation(command, arguments->invocation);
  terminal::add_jobs(command, arguments->jobs);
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
  command.add_option("DIR", arguments->folders, "Folders that certify wrote, or results files")
      ->required()
      ->type_name("");
  command
      .add_option("-o,--output,--out", arguments->output,
                  "Markdown if the name ends in .md, otherwise HTML")
      ->required()
      ->type_name("FILE");
  command.footer("Example:\n  pngvet-suite report before after -o matrix.html");
  command.callback([arguments] { write_matrix(arguments->folders, arguments->output); });
}

int run(int argc, char** argv) {
  CLI::App app("Generate the PNG conformance cases, certify programs by them, and fuzz decoders",
               "pngvet-suite");
  platform::keep_freed_memory();
  int status = 0;
  add_generate(app);
  add_certify(app, status);
  add_fuzz(app, status);
  add_report(app);
  app.footer("Example:\n  pngvet-suite certify -- convert png:- pam:-");
  return terminal::run_program(app, argc, argv, status);
}

}  // namespace
}  // namespace pngvet::suite

int main(int argc, char** argv) {
  return pngvet::suite::run(argc, argv);
}
