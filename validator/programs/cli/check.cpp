#include <algorithm>
#include <atomic>
#include <iterator>
#include <stdexcept>
#include <utility>

#include "cli/commands.hpp"
#include "cli/file_checker.hpp"
#include "cli/formats/formatter.hpp"
#include "cli/inputs.hpp"
#include "platform/descriptor.hpp"
#include "platform/folders.hpp"
#include "platform/input.hpp"
#include "platform/processors.hpp"
#include "platform/streams.hpp"
#include "pngvet/validator.hpp"
#include "strings/quote.hpp"
#include "terminal/console.hpp"
#include "threads/in_order.hpp"

namespace pngvet::cli {
namespace {

constexpr std::size_t kMostRanked = 128;

Policy load_policy(const std::string& name) {
  if (std::optional<Policy> built_in = find_built_in_policy(name)) {
    return std::move(*built_in);
  }
  try {
    return parse_policy(platform::read_file_or_pipe(name), name);
  } catch (const platform::FileError& error) {
    throw std::invalid_argument(
        fmt::format("{}; --policy takes strict, upload or a policy file", error.what()));
  }
}

Policy policy_of(const CheckArguments& arguments) {
  Policy policy = load_policy(arguments.policy);
  policy.limits = arguments.limits.over(policy.limits);
  policy.fail_on = arguments.fail_on.value_or(policy.fail_on);
  for (const std::string& rules : arguments.ignored) {
    throw_on(check_rule_pattern(rules));
    policy.rules.push_back({rules, Action::ignore, {}});
  }
  return policy;
}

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

std::unique_ptr<Formatter> formatter_of(const CheckArguments& arguments) {
  switch (arguments.format) {
    case CheckFormat::text:
      return text_formatter(arguments.quiet);
    case CheckFormat::json:
      return json_formatter();
    case CheckFormat::jsonl:
      return jsonl_formatter();
    case CheckFormat::sarif:
      return sarif_formatter(arguments.edition);
    case CheckFormat::junit:
      return junit_formatter();
    case CheckFormat::gitlab:
      return gitlab_formatter();
    case CheckFormat::github:
      break;
  }
  return github_formatter();
}

}  // namespace

int run_check(CheckArguments arguments) {
  const Policy policy = policy_of(arguments);
  std::vector<std::string> paths =
      gather_paths(std::move(arguments.paths), arguments.file_lists, arguments.allow_empty);
  const std::unique_ptr<Formatter> formatter = formatter_of(arguments);
  // Nothing is printed until there is a file, since finding none is an error.
  std::string unprinted = formatter->begin();
  terminal::Progress progress;
  std::atomic<std::size_t> listed = 0;
  Tally tally;
  int status = kExitPass;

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
    list_inputs(std::move(paths), [&](Input input) {
      if (++listed > ranked) {
        add(std::move(input));
      } else if (first.push_back(std::move(input)); listed == ranked) {
        add_first();
      }
    });
    add_first();
  };
  const auto make_worker = [&] {
    platform::stop_sharing_descriptors();
    return FileChecker(policy, arguments.edition);
  };
  const auto deliver = [&](std::size_t index, const std::vector<Checked>& results) {
    for (const auto& [path, report] : results) {
      tally.add(report);
      status = worse_status(status, exit_status(report));
      if (!unprinted.append(formatter->file(path, report)).empty()) {
        progress.hide();
        platform::print(std::exchange(unprinted, {}));
      }
    }
    if (!arguments.quiet) {
      progress.update(index + 1, listed);
    }
  };
  threads::run_in_order<Input>(arguments.jobs, list, make_worker, deliver);
  progress.hide();
  require_some_file(tally.files, arguments.allow_empty);
  platform::print(unprinted + formatter->end(tally));
  return status;
}

}  // namespace pngvet::cli
