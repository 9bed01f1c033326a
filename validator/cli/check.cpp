#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "bytes/quote.hpp"
#include "cli/commands.hpp"
#include "cli/formats/formatter.hpp"
#include "cli/inputs.hpp"
#include "io/console.hpp"
#include "io/files.hpp"
#include "io/parallel.hpp"
#include "pngvet/validator.hpp"

namespace pngvet::cli {
namespace {

Policy load_policy(const std::string& name) {
  if (std::optional<Policy> built_in = find_built_in_policy(name)) {
    return std::move(*built_in);
  }
  try {
    return parse_policy(io::read_file_or_pipe(name), name);
  } catch (const io::FileError& error) {
    throw std::invalid_argument(
        fmt::format("{}; --policy takes strict, upload or a policy file", error.what()));
  }
}

Policy policy_of(const CheckArguments& arguments) {
  Policy policy = load_policy(arguments.policy);
  policy.limits = arguments.limits.over(policy.limits);
  policy.fail_on = arguments.fail_on.value_or(policy.fail_on);
  for (const std::string& rules : arguments.ignored) {
    require_known_rules(rules);
    policy.rules.push_back({rules, Action::ignore, {}});
  }
  return policy;
}

std::vector<Input> inputs_of(const CheckArguments& arguments) {
  std::vector<std::string> paths = arguments.paths;
  if (std::ranges::count(paths, "-") + std::ranges::count(arguments.file_lists, "-") > 1) {
    throw std::invalid_argument("standard input (-) can be read only once");
  }
  for (const std::string& list : arguments.file_lists) {
    try {
      const std::vector<std::string> listed = parse_file_list(io::read_file_or_pipe(list));
      paths.insert(paths.end(), listed.begin(), listed.end());
    } catch (const std::invalid_argument& error) {
      throw io::FileError(list, error.what());
    }
  }
  std::vector<Input> inputs = find_inputs(paths);
  if (inputs.empty() && !arguments.allow_empty) {
    throw std::invalid_argument(
        arguments.paths.empty() && arguments.file_lists.empty()
            ? "no file given; name files or folders, or - for standard input"
            : "no .png or .apng file found; pass --allow-empty if that is expected");
  }
  return inputs;
}

Report unreadable(Edition edition, std::string_view cause) {
  Finding finding;
  finding.rule = find_rule("input.unreadable");
  finding.fails_policy = true;
  finding.message.append(cause);
  Report report;
  report.edition = edition;
  report.verdict = Verdict::unreadable;
  report.findings.push_back(finding);
  return report;
}

/// Checks files on one thread.
class FileChecker {
 public:
  FileChecker(const std::vector<Input>& inputs, const Policy& policy, Edition edition)
      : inputs_(inputs), edition_(edition), validator_(policy, edition) {
    std::error_code ignored;
    working_folder_ = (std::filesystem::current_path(ignored) / "").string();
  }

  Report operator()(std::size_t index) {
    const Input& input = inputs_[index];
    if (!input.problem.empty()) {
      return unreadable(edition_, input.problem);
    }
    try {
      reader_.stream(input.path, [this](Bytes piece) { return validator_.feed(piece); });
    } catch (const io::FileError& error) {
      validator_.reset();
      return unreadable(edition_, error.cause());
    }
    // Exemptions are written relative to the working folder, however the path was given.
    const std::string_view path = input.path;
    return validator_.finish(
        path.substr(path.starts_with(working_folder_) ? working_folder_.size() : 0));
  }

 private:
  const std::vector<Input>& inputs_;
  Edition edition_;
  Validator validator_;
  std::string working_folder_;
  io::FileReader reader_;
};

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
    case CheckFormat::github:
      break;
  }
  return github_formatter();
}

int worse_status(int a, int b) {
  constexpr std::array kRanked{kExitPass, kExitUndecided, kExitFail, kExitUnreadable};
  return *std::max(std::ranges::find(kRanked, a), std::ranges::find(kRanked, b));
}

}  // namespace

int run_check(const CheckArguments& arguments) {
  const Policy policy = policy_of(arguments);
  const std::vector<Input> inputs = inputs_of(arguments);
  const std::unique_ptr<Formatter> formatter = formatter_of(arguments);
  io::Progress progress(inputs.size());
  Tally tally;
  int status = kExitPass;

  io::print(formatter->begin());
  io::run_in_order(
      inputs.size(), arguments.jobs == 0 ? io::available_cores() : arguments.jobs,
      [&] { return FileChecker(inputs, policy, arguments.edition); },
      [&](std::size_t index, const Report& report) {
        tally.add(report);
        status = worse_status(status, exit_status(report));
        if (const std::string text = formatter->file(inputs[index].path, report); !text.empty()) {
          progress.hide();
          io::print(text);
        }
        if (!arguments.quiet) {
          progress.update(index + 1);
        }
      });
  progress.hide();
  io::print(formatter->end(tally));
  return status;
}

}  // namespace pngvet::cli
