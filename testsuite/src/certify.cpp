#include "certify.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grade.hpp"
#include "known_failures.hpp"
#include "platform/child_process.hpp"
#include "platform/folders.hpp"
#include "platform/output.hpp"
#include "platform/signals.hpp"
#include "platform/streams.hpp"
#include "pngvet/validator.hpp"
#include "render.hpp"
#include "strings/escape.hpp"
#include "terminal/console.hpp"
#include "threads/in_order.hpp"
#include "user_input/glob.hpp"

namespace pngvet::suite {
namespace {

struct RoleSpec {
  std::string_view name;
  std::vector<Task> (*tasks)(const Scope& scope);
  const char* input;
  const char* output;
  std::string_view protocol;
  std::vector<std::string_view> allowances;
};

const RoleSpec& spec_of(SubjectRole role) {
  using namespace allowance;
  static const std::array<RoleSpec, 5> specs{{
      {"decoder",
       decoder_tasks,
       ".png",
       ".pam",
       "A decoder reads a PNG from standard input or {input}, writes PAM or binary PNM to standard "
       "output or {output}, and exits 0",
       {kTruncated, kRounded, kSignificant, kHiddenColor, kBlending}},
      {"validator",
       validator_tasks,
       ".png",
       "",
       "A validator reads a PNG from standard input or {input}, and exits 0 if it is valid",
       {}},
      {"encoder",
       encoder_tasks,
       ".pam",
       ".png",
       "An encoder reads a PAM from standard input or {input}, writes a PNG to standard output or "
       "{output}, and exits 0",
       {kHiddenColor, kScaledUp}},
      {"editor",
       editor_tasks,
       ".png",
       ".png",
       "An editor reads a PNG from standard input or {input}, writes a PNG to standard output or "
       "{output}, and exits 0",
       {kHiddenColor}},
      {"metadata",
       metadata_tasks,
       ".png",
       ".json",
       "A metadata reader reads a PNG from standard input or {input}, writes a JSON object to "
       "standard output or {output}, and exits 0",
       {}},
  }};
  return specs.at(static_cast<std::size_t>(role));
}

std::string protocol_hint(const RoleSpec& role) {
  return fmt::format(
      "{}. With --batch, each input comes after a line with its length, and the answer after \"ok "
      "N\" or \"error N\". The command runs without a shell; for a pipeline, use sh -c '...'",
      role.protocol);
}

std::unique_ptr<Subject> subject_of(const CertifyArguments& arguments, const RoleSpec& role) {
  if (arguments.invocation.command.empty() == arguments.from.empty()) {
    throw std::invalid_argument(
        "give either a command after --, as in 'certify -- pngtopam -alphapam', or --from DIR");
  }
  const Extensions extensions{role.input, role.output};
  return arguments.from.empty()
             ? command_subject(arguments.invocation, extensions)
             : folder_subject(arguments.from, extensions, arguments.invocation.caps);
}

/// A list may name cases that this run's edition or declarations leave out.
KnownFailures known_failures_of(const CertifyArguments& arguments) {
  const std::vector<Task> encoders =
      arguments.role == SubjectRole::encoder ? encoder_tasks({}) : std::vector<Task>{};
  std::vector<std::string_view> names;
  names.reserve(encoders.size());
  for (const Task& task : encoders) {
    names.push_back(task.name);
  }
  return load_known_failures(arguments.known_failures, names);
}

void keep_only(std::vector<Task>& tasks, const std::vector<std::string>& globs) {
  const auto matches = [](const std::string& glob, const auto& test) {
    return glob_matches(glob, test.name) || glob_matches(glob, test.name + ".png");
  };
  for (const std::string& glob : globs) {
    const auto is_chosen = [&](const auto& test) { return matches(glob, test); };
    if (std::ranges::none_of(tasks, is_chosen)) {
      const bool is_left_out = std::ranges::any_of(corpus::all_cases(), is_chosen);
      throw std::invalid_argument(fmt::format(
          "--only '{}' matches no case{}; names look like '{}'", glob,
          is_left_out ? " that is run with this --role, --level, --spec and --no-animation setting"
                      : "",
          tasks[0].name));
    }
  }
  std::erase_if(tasks, [&](const Task& task) {
    return !globs.empty() && std::ranges::none_of(globs, [&](const std::string& glob) {
      return matches(glob, task);
    });
  });
}

reports::Results heading_of(const CertifyArguments& arguments, const RoleSpec& role,
                            const Subject& subject) {
  reports::Results results;
  const std::filesystem::path program =
      arguments.invocation.command.empty() ? arguments.from : arguments.invocation.command[0];
  results.name = visible(!arguments.name.empty()  ? arguments.name
                         : program.has_filename() ? program.filename().string()
                                                  : program.string());
  results.role = role.name;
  results.spec = name_of(arguments.scope.edition);
  results.command = visible(subject.description());
  results.suite_version = version();
  results.corpus_version = corpus::kCorpusVersion;
  results.level = arguments.level == Level::core ? "core" : "full";
  if (!arguments.scope.reads.empty()) {
    results.scope.push_back(fmt::format("--reads {}", fmt::join(arguments.scope.reads, ",")));
  }
  if (arguments.scope.no_alpha) {
    results.scope.emplace_back("--no-alpha");
  }
  if (arguments.scope.no_animation) {
    results.scope.emplace_back("--no-animation");
  }
  for (const std::string& glob : arguments.only) {
    results.scope.push_back("--only " + visible(glob));
  }
  for (const std::string_view allowance : role.allowances) {
    results.allowances[std::string(allowance)] = 0;
  }
  return results;
}

/// Whether the other tasks could be expected to run into the same cap, each in its turn.
bool is_hopeless(reports::Cause cause) {
  using enum reports::Cause;
  return cause == timeout || cause == flood || cause == memory;
}

bool has_one_to_accept(const std::vector<Task>& tasks) {
  return std::ranges::find(tasks, corpus::Expectation::must_accept, &Task::expectation) !=
         tasks.end();
}

/// Returns why the task failed, if it did.
std::optional<reports::Cause> try_simplest(const Task& task, const Subject& subject,
                                           const RoleSpec& role) {
  try {
    const Graded graded = grade(task, subject);
    const std::optional<reports::Cause> cause = graded.judgement.cause;
    if (cause) {
      platform::print_error(
          visible(fmt::format("pngvet-suite: even the simplest case fails: {}: {}{}{}",
                              text_of(*cause).title, graded.judgement.detail,
                              graded.message.empty() ? "" : "; it printed: ", graded.message)));
      platform::print_error("hint: " + protocol_hint(role));
    }
    return cause;
  } catch (const platform::CannotStart& error) {
    throw platform::CannotStart(fmt::format("{}. {}", error.what(), protocol_hint(role)));
  }
}

void write_outputs(const CertifyArguments& arguments, const Gradebook& gradebook) {
  const reports::Results& results = gradebook.results();
  platform::write_below(arguments.out, "results.json", reports::to_json(results));
  platform::write_below(arguments.out, "report.html", reports::report_html(results));
  platform::write_below(arguments.out, "badge.svg", reports::badge_svg(results));
  // The list that this run read may be the one that an earlier run wrote, with comments added.
  const std::filesystem::path list = std::filesystem::path(arguments.out) / "failures.txt";
  std::error_code absent;
  if (!std::filesystem::equivalent(list, arguments.known_failures, absent)) {
    platform::write_below(arguments.out, "failures.txt", list_failures(results));
  }
  if (!arguments.junit.empty()) {
    platform::write_file(arguments.junit, {gradebook.junit()});
  }
  platform::print(reports::report_text(results));
  platform::print(
      visible("report: " + (std::filesystem::path(arguments.out) / "report.html").string()) + '\n');
}

}  // namespace

int certify(const CertifyArguments& arguments) {
  const RoleSpec& role = spec_of(arguments.role);
  const std::unique_ptr<Subject> subject = subject_of(arguments, role);
  platform::catch_interruptions();
  std::vector<Task> tasks = role.tasks(arguments.scope);
  KnownFailures known = known_failures_of(arguments);
  const Task simplest = tasks.front();
  std::erase_if(tasks,
                [&](const Task& task) { return arguments.level == Level::core && !task.is_core; });
  keep_only(tasks, arguments.only);

  reports::Results heading = heading_of(arguments, role, *subject);
  const std::optional<reports::Cause> fault =
      arguments.from.empty() ? try_simplest(simplest, *subject, role) : std::nullopt;
  heading.stopped_early = fault && is_hopeless(*fault);
  if (heading.stopped_early) {
    tasks = {simplest};
  } else if (fault == reports::Cause::rejected && !has_one_to_accept(tasks)) {
    // Otherwise a program that rejects everything would conform.
    tasks.insert(tasks.begin(), simplest);
  }
  platform::create_folder(arguments.out);
  if (const std::filesystem::path junit = arguments.junit; junit.has_parent_path()) {
    platform::create_folder(junit.parent_path());
  }
  Gradebook gradebook(std::move(heading), std::move(known));
  terminal::Progress progress;
  threads::run_in_order<std::reference_wrapper<const Task>>(
      arguments.jobs, [&](const auto& add) { std::ranges::for_each(tasks, add); },
      [&] { return [&](const Task& task) { return grade(task, *subject); }; },
      [&](std::size_t index, Graded graded) {
        const Task& task = tasks[index];
        std::string reproduce;
        if (graded.judgement.cause) {
          const std::string input = "cases/" + task.name + role.input;
          platform::write_below(arguments.out, input, graded.input);
          reproduce = visible(
              subject->reproduction(task, (std::filesystem::path(arguments.out) / input).string()));
        }
        gradebook.enter(task, std::move(graded), reproduce);
        progress.update(index + 1, tasks.size());
      });
  progress.hide();
  gradebook.find_root_causes();
  write_outputs(arguments, gradebook);
  return gradebook.results().as_expected() ? 0 : 1;
}

}  // namespace pngvet::suite
