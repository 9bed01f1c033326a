#include <algorithm>
#include <atomic>
#include <iterator>
#include <stdexcept>
#include <utility>

#include "cli/commands.hpp"
#include "cli/file_checker.hpp"
#include "cli/verdicts.hpp"
#include "platform/descriptor.hpp"
#include "platform/folders.hpp"
#include "platform/input.hpp"
#include "platform/processors.hpp"
#include "platform/sandbox.hpp"
#include "platform/streams.hpp"
#include "pngvet/validator.hpp"
#include "strings/quote.hpp"
#include "terminal/console.hpp"
#include "threads/in_order.hpp"

namespace pngvet::cli {
namespace {

constexpr std::size_t kMostRanked = 128;

void list_inputs(std::vector<std::string> paths, const InputSink& found) {
  for (std::string& path : paths) {
    // Asking about each of many files would cost a tenth of their check, and opening tells too.
    if (has_png_extension(path)) {
      found({.path = std::move(path), .may_be_folder = true});
    } else if (path != "-" && platform::is_folder(path)) {
      search_folder(path, found);
    } else {
      found({std::move(path)});
    }
  }
}

}  // namespace

int run_check(CheckArguments arguments) {
  if (arguments.statistics && arguments.format != CheckFormat::text) {
    throw std::invalid_argument("--statistics works only with --format text");
  }
  // Finding the project runs Git, which confinement would forbid.
  const bool means_project = arguments.names_nothing();
  const Gate gate(arguments.gate, arguments, means_project, arguments.new_baseline.has_value());
  arguments.new_baseline ? platform::confine_for_output(*arguments.new_baseline)
                         : platform::confine();
  std::vector<std::string> paths = gather_paths(std::move(arguments.paths), arguments.file_lists,
                                                arguments.allow_empty || means_project);
  Verdicts verdicts(gate, arguments);
  terminal::Progress progress;
  std::atomic<std::size_t> listed = 0;

  const auto list = [&](const auto& add) {
    // Asking for its size costs a tenth of a small file's check, so only the first files are
    // ranked.
    const std::size_t ranked = arguments.jobs == 1 ? 0 : kMostRanked;
    std::vector<Input> first;
    const auto add_first = [&] {
      for (const std::size_t number : threads::costliest_first(
               first, [](const Input& input) { return platform::size_of(input.path); })) {
        add(std::move(first[number]), number);
      }
      first.clear();
    };
    const auto take = [&](Input input) {
      if (++listed > ranked) {
        add(std::move(input));
      } else if (first.push_back(std::move(input)); listed == ranked) {
        add_first();
      }
    };
    if (gate.project_files) {
      std::ranges::for_each(*gate.project_files, take);
    }
    list_inputs(std::move(paths), take);
    add_first();
  };
  const auto make_worker = [&] {
    platform::stop_sharing_descriptors();
    return FileChecker(gate, arguments.edition, arguments.new_baseline.has_value());
  };
  const auto deliver = [&](std::size_t index, const std::vector<Checked>& results) {
    for (const Checked& checked : results) {
      if (const std::string text = verdicts.add(checked); !text.empty()) {
        progress.hide();
        platform::print(text);
      }
    }
    if (!arguments.quiet) {
      progress.update(index + 1, listed);
    }
  };
  threads::run_in_order<Input>(arguments.jobs, list, make_worker, deliver);
  progress.hide();
  return verdicts.finish();
}

}  // namespace pngvet::cli
