#include "pngvet/repair.hpp"

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/edit_report.hpp"
#include "platform/input.hpp"
#include "platform/output.hpp"
#include "platform/sandbox.hpp"
#include "platform/streams.hpp"
#include "strings/escape.hpp"

namespace pngvet::cli {

int run_repair(const EditArguments& arguments) {
  const std::string& path = arguments.paths.front();
  const std::string& output = *arguments.output;
  platform::confine_for_output(output);
  const RepairOptions options{arguments.edition, arguments.limits.over(), arguments.salvage};
  const std::string file = platform::read_file(
      path, std::min(options.limits.max_file_size, options.limits.max_memory / 2));
  const Cleaned result = repair(as_bytes(file), options);
  if (result.status == Cleaned::Status::ok &&
      (!result.changes.empty() || output != path || path == "-")) {
    platform::write_file(output, {as_text(result.file)});
  }
  const EditReport report{.done = "repaired",
                          .format = arguments.format,
                          .lists_changes = !arguments.quiet,
                          .avoids_standard_output = platform::names_standard_output(output)};
  const int status = report.print(path, result);
  if (status == kExitFail && !arguments.salvage && arguments.format == EditFormat::text &&
      repair(as_bytes(file), {options.edition, options.limits, true}).status ==
          Cleaned::Status::ok) {
    platform::print_error(visible(path + ": try pngvet repair --salvage"));
  }
  return status;
}

}  // namespace pngvet::cli
