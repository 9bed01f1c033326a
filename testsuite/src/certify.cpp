#include "certify.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "grade.hpp"
#include "known_failures.hpp"
#include "options.hpp"
#include "platform/child_process.hpp"
#include "platform/folders.hpp"
#include "platform/output.hpp"
#include "platform/signals.hpp"
#include "platform/streams.hpp"
#include "pngvet/validator.hpp"
#include "render.hpp"
#include "shell_words.hpp"
#include "strings/escape.hpp"
#include "terminal/console.hpp"
#include "threads/in_order.hpp"
#include "user_input/glob.hpp"

namespace pngvet::suite {
namespace {

std::unique_ptr<Subject> subject_of(const CertifyArguments& arguments, const RoleSpec& role) {
  if (arguments.invocation.command.empty() == arguments.from.empty()) {
    throw std::invalid_argument(
        "give either a command after --, as in 'certify -- pngtopam -alphapam', or --from DIR");
  }
  const bool writes_file =
      shell_words(arguments.invocation.command).find("{output}") != std::string::npos;
  if (arguments.scope.takes_huge && arguments.role == SubjectRole::decoder &&
      (arguments.invocation.is_batch || writes_file || !arguments.from.empty())) {
    throw std::invalid_argument(
        "--huge checks gigabytes as they arrive on standard output, so it cannot go with --batch, "
        "--from or {output}");
  }
  const Extensions extensions{role.input, role.output};
  return arguments.from.empty()
             ? subject_with_options(arguments.invocation, extensions, arguments.options)
             : folder_subject(arguments.from, extensions, arguments.invocation.caps);
}

void keep_only(std::vector<Task>& tasks, const std::vector<std::string>& globs) {
  const auto matches = [](const std::string& glob, const auto& test) {
    const std::string plain = test.name.substr(0, test.name.find('@'));
    return glob_matches(glob, test.name) || glob_matches(glob, plain) ||
           glob_matches(glob, plain + ".png");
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
  results.scope = declarations_of(arguments.scope, arguments.role);
  for (const std::string& option : arguments.options) {
    results.scope.push_back("--option " + visible(option));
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
  reports::Results heading = heading_of(arguments, role, *subject);
  platform::catch_interruptions();
  std::vector<Task> tasks = role.tasks(arguments.scope);
  KnownFailures known = load_known_failures(arguments.known_failures);
  const Task simplest = tasks.front();
  std::erase_if(tasks,
                [&](const Task& task) { return arguments.level == Level::core && !task.is_core; });
  repeat_with_options(tasks, arguments.options);
  keep_only(tasks, arguments.only);

  const std::optional<reports::Cause> fault =
      arguments.from.empty() ? try_simplest(simplest, *subject, role) : std::nullopt;
  // Whoever chose the cases, or knows of this failure, wants to see the rest.
  const bool is_unexpected =
      simplest.shows_protocol && arguments.only.empty() && !known.names.contains(simplest.name);
  heading.stopped_early = fault && (is_hopeless(*fault) || is_unexpected);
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
  gradebook.find_root_causes(!arguments.only.empty());
  write_outputs(arguments, gradebook);
  return gradebook.results().as_expected() ? 0 : 1;
}

}  // namespace pngvet::suite
