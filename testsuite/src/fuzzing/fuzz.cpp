#include "fuzzing/fuzz.hpp"

#include <algorithm>
#include <random>

#include "fuzzing/fuzz_report.hpp"
#include "fuzzing/hunt.hpp"
#include "platform/folders.hpp"
#include "platform/signals.hpp"
#include "platform/streams.hpp"
#include "strings/escape.hpp"

namespace pngvet::suite {

int fuzz(const FuzzArguments& arguments) {
  if (arguments.invocation.command.empty() && arguments.merged.empty()) {
    throw std::invalid_argument(
        "give a decoder after --, as in 'fuzz -- pngtopam -alphapam', or --merge DIR");
  }
  // This throws for a declaration that does not suit the role.
  declarations_of(arguments.scope, arguments.role);
  Record record = load_record(arguments.out).value_or(Record{});
  const std::vector<Discovery> earlier = record.discoveries;
  const std::uint64_t seed =
      arguments.seed.value_or(record.inputs.empty() ? std::random_device()() : record.latest_seed);
  for (const std::string& folder : arguments.merged) {
    std::optional<Record> other = load_record(folder);
    if (!other) {
      throw platform::FileError(folder,
                                "no fuzz.json here; --merge takes a folder that fuzz wrote");
    }
    for (Discovery& found : other->discoveries) {
      move_reproduction(found, arguments.out, spec_of(other->role));
    }
    record.merge(*other);
  }
  if (!arguments.invocation.command.empty()) {
    record.take_role(arguments.role, arguments.scope);
    platform::catch_interruptions();
    Hunt hunt(arguments, record);
    platform::create_folder(arguments.out);
    hunt.run(seed);
  }
  for (const Discovery& found : earlier) {
    remove_discovery(arguments.out, found);
  }
  write_report(arguments.out, record);
  save_record(arguments.out, record);
  platform::print(summary_of(record));
  platform::print(
      visible("report: " + (std::filesystem::path(arguments.out) / "report.html").string()) + '\n');
  return std::ranges::all_of(record.discoveries,
                             [](const Discovery& found) { return found.failure.known; })
             ? 0
             : 1;
}

}  // namespace pngvet::suite
