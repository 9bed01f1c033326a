#include "pngvet/clean.hpp"

#include <fmt/format.h>

#include "bytes/escape.hpp"
#include "cli/commands.hpp"
#include "cli/formats/formatter.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"
#include "platform/streams.hpp"

namespace pngvet::cli {
namespace {

int refuse(const std::string& path, const Cleaned& cleaned) {
  for (const Finding& finding : cleaned.report.findings) {
    if (finding.fails_policy) {
      platform::print_error(plain_line(path, finding, cleaned.report.edition));
    }
  }
  const bool damaged = cleaned.status == Cleaned::Status::damaged;
  platform::print_error(
      visible(fmt::format("{}: not cleaned, because {}", path,
                          damaged ? "the image itself is damaged" : "a limit stopped the check")));
  return damaged ? kExitFail : kExitUndecided;
}

std::vector<std::string> lines_of(const std::vector<Change>& changes) {
  std::vector<std::string> lines;
  lines.reserve(changes.size());
  for (const Change& change : changes) {
    lines.push_back(change.count == 1
                        ? change.description
                        : fmt::format("{}, {} times", change.description, change.count));
  }
  return changes.empty() ? std::vector<std::string>{"nothing to change"} : lines;
}

}  // namespace

int run_clean(const CleanArguments& arguments) {
  const CleanOptions options{arguments.edition, arguments.limits.over(), arguments.strip};
  const std::string file = platform::read_file(arguments.path, options.limits.max_file_size);
  const Cleaned cleaned = clean(as_bytes(file), options);
  if (cleaned.status != Cleaned::Status::ok) {
    return refuse(arguments.path, cleaned);
  }
  if (!cleaned.changes.empty() || arguments.output != arguments.path || arguments.path == "-") {
    platform::write_file(arguments.output, {as_text(cleaned.file)});
  }
  for (const std::string& change :
       arguments.quiet ? std::vector<std::string>{} : lines_of(cleaned.changes)) {
    const std::string line = visible(fmt::format("{}: {}", arguments.path, change));
    if (platform::names_standard_output(arguments.output)) {
      platform::print_error(line);
    } else {
      platform::print(line + '\n');
    }
  }
  return kExitPass;
}

}  // namespace pngvet::cli
