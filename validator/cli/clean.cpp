#include "pngvet/clean.hpp"

#include <fmt/format.h>

#include "bytes/escape.hpp"
#include "cli/commands.hpp"
#include "cli/formats/formatter.hpp"
#include "io/console.hpp"
#include "io/files.hpp"

namespace pngvet::cli {
namespace {

int refuse(const std::string& path, const Cleaned& cleaned) {
  for (const Finding& finding : cleaned.report.findings) {
    if (finding.fails_policy) {
      io::print_error(plain_line(path, finding, cleaned.report.edition));
    }
  }
  const bool damaged = cleaned.status == Cleaned::Status::damaged;
  io::print_error(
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
  const std::string file = io::read_file(arguments.path, options.limits.max_file_size);
  const Cleaned cleaned = clean(as_bytes(file), options);
  if (cleaned.status != Cleaned::Status::ok) {
    return refuse(arguments.path, cleaned);
  }
  if (!cleaned.changes.empty() || arguments.output != arguments.path || arguments.path == "-") {
    io::write_file(arguments.output, {as_text(cleaned.file)});
  }
  for (const std::string& change :
       arguments.quiet ? std::vector<std::string>{} : lines_of(cleaned.changes)) {
    const std::string line = visible(fmt::format("{}: {}", arguments.path, change));
    if (io::names_standard_output(arguments.output)) {
      io::print_error(line);
    } else {
      io::print(line + '\n');
    }
  }
  return kExitPass;
}

}  // namespace pngvet::cli
