// Runs an edit on one file or on many.

#include "cli/edit.hpp"

#include <mutex>
#include <set>
#include <stdexcept>

#include <fmt/format.h>

#include "cli/edit_files.hpp"
#include "cli/edit_report.hpp"
#include "cli/file_checker.hpp"
#include "cli/formats/formatter.hpp"
#include "cli/gate.hpp"
#include "cli/thread_pipeline.hpp"
#include "platform/folders.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"
#include "platform/sandbox.hpp"
#include "platform/streams.hpp"
#include "strings/quote.hpp"
#include "terminal/console.hpp"
#include "threads/in_order.hpp"

namespace pngvet::cli {
namespace {

/// Runs the edit on a file, and puts the result in its place if that is good.
Cleaned edit_into(const Edit& edit, FileSource& source, FileSink sink, unsigned jobs,
                  bool checks_first = false) {
  ThreadPipeline pipeline(jobs);
  Cleaned result = edit.run(source, sink, {&pipeline, checks_first});
  if (result.status == Cleaned::Status::ok) {
    sink.finish(source);
  }
  return result;
}

int edit_to_output(const Edit& edit, const EditArguments& arguments, EditReport report) {
  if (arguments.paths.size() != 1 || !arguments.file_lists.empty()) {
    throw std::invalid_argument("-o takes the result of one file; for several, use --in-place");
  }
  const std::string& path = arguments.paths.front();
  const std::string& output = *arguments.output;
  // Copying a long pipe takes a temporary file, which confinement would forbid.
  if (path != "-") {
    platform::confine_for_output(output);
  }
  FileSource source(path, edit.limits);
  if (path == "-") {
    platform::confine_for_output(output);
  }
  report.avoids_standard_output = platform::names_standard_output(output);
  // What has gone down a pipe cannot be called back, so a check or a run without output goes first.
  const bool is_final = !platform::is_replaced_atomically(output) && output != "/dev/null";
  if (arguments.dry_run || (edit.can_refuse_late && is_final)) {
    const Cleaned result = edit_into(edit, source, {}, arguments.jobs);
    if (arguments.dry_run || result.status != Cleaned::Status::ok) {
      return report.print(path, result);
    }
  }
  return report.print(
      path,
      edit_into(edit, source, {output, output != path || path == "-", arguments.preserves_time},
                arguments.jobs, is_final));
}

std::vector<Input> inputs_of(const Gate* gate, EditArguments& arguments) {
  if (gate != nullptr && gate->project_files) {
    return *gate->project_files;
  }
  std::vector<Input> inputs;
  for (std::string& path :
       gather_paths(std::move(arguments.paths), arguments.file_lists, arguments.allow_empty)) {
    if (path == "-") {
      throw std::invalid_argument("standard input cannot be edited in place; use -o");
    }
    if (platform::is_folder(path)) {
      search_folder(
          path, [&](Input found) { inputs.push_back(std::move(found)); },
          Descent::outside_version_control);
    } else {
      inputs.push_back({std::move(path)});
    }
  }
  require_some_file(inputs.size(), arguments.allow_empty);
  return inputs;
}

void confine_to_folders_of(const std::vector<Input>& inputs) {
  std::set<std::string> folders;
  for (const Input& input : inputs) {
    if (platform::is_replaced_atomically(input.path)) {
      folders.insert(*platform::place_of_output(input.path));
    }
  }
  platform::confine({folders.begin(), folders.end()});
}

Cleaned edit_in_place(const Edit& edit, const Input& input, const EditArguments& arguments,
                      unsigned jobs) {
  Cleaned failure;
  try {
    if (input.listing_error) {
      throw platform::FileError(input.path,
                                "cannot list the folder: " + input.listing_error.message());
    }
    FileSource source(input.path, edit.limits);
    return edit_into(edit, source,
                     {arguments.dry_run ? std::nullopt : std::optional(input.path), false,
                      arguments.preserves_time},
                     jobs);
  } catch (const platform::FileError& error) {
    failure.report = unreadable(arguments.edition, error.cause());
  }
  return failure;
}

int edit_all(const Edit& edit, EditArguments& arguments, EditReport report) {
  std::vector<Input> inputs = inputs_of(edit.gate, arguments);
  const auto leave_out = [&](bool (Gate::*is_left_out)(const std::string&) const) -> std::uint64_t {
    return std::erase_if(inputs, [&](const Input& input) {
      return edit.gate != nullptr && (edit.gate->*is_left_out)(input.path);
    });
  };
  const std::uint64_t excluded = leave_out(&Gate::excludes);
  const std::uint64_t in_baseline = leave_out(&Gate::accepts);
  confine_to_folders_of(arguments.dry_run ? std::vector<Input>{} : inputs);
  report.mentions_no_change = false;
  terminal::Progress progress;
  int status = kExitPass;
  std::uint64_t changed = 0;
  std::uint64_t refused = 0;
  std::uint64_t revealing = 0;
  const auto list = [&](const auto& add) {
    for (const Input& input : inputs) {
      add(&input);
    }
  };
  const auto make_worker = [&] {
    return [&](const Input* input) {
      return edit_in_place(edit, *input, arguments, inputs.size() == 1 ? arguments.jobs : 1);
    };
  };
  const auto deliver = [&](std::size_t index, const Cleaned& result) {
    const bool is_refused = result.status != Cleaned::Status::ok;
    changed += result.changes.empty() ? 0U : 1U;
    // The only warnings about a file that needs no change are about its private data.
    revealing += !is_refused && result.changes.empty() && !result.warnings.empty() ? 1U : 0U;
    refused += is_refused ? 1U : 0U;
    if (is_refused || !result.changes.empty() || report.format == EditFormat::jsonl) {
      progress.hide();
      status = worse_status(status, report.print(inputs[index].path, result));
    }
    if (!arguments.quiet) {
      progress.update(index + 1, inputs.size());
    }
  };
  threads::run_in_order<const Input*>(arguments.jobs, list, make_worker, deliver);
  progress.hide();
  if (!arguments.quiet && report.format == EditFormat::text) {
    platform::print(fmt::format(
        "{}: {} {}, {} unchanged, {} refused{}\n", counted(inputs.size(), "file"), changed,
        arguments.dry_run ? fmt::format("to {}", edit.verb) : fmt::format("{}ed", edit.verb),
        inputs.size() - changed - refused, refused, mention_left_out(in_baseline, excluded)));
  }
  if (revealing > 0 && report.format == EditFormat::text) {
    platform::print_error(fmt::format(
        "warning: private data stays in {}; pngvet check lists it, and clean --strip removes it",
        counted(revealing, "unchanged file")));
  }
  return status;
}

}  // namespace

int run_edit(const Edit& edit, EditArguments arguments) {
  if (!arguments.in_place && !arguments.output) {
    throw std::invalid_argument("--output is required: give -o FILE, or --in-place");
  }
  const EditReport report{.edit = edit,
                          .format = arguments.format,
                          .lists_changes = !arguments.quiet,
                          .is_dry_run = arguments.dry_run};
  return arguments.in_place ? edit_all(edit, arguments, report)
                            : edit_to_output(edit, arguments, report);
}

}  // namespace pngvet::cli
