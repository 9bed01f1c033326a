#include "pngvet/clean.hpp"

#include <algorithm>
#include <stdexcept>

#include "clean/chunk_copier.hpp"
#include "clean/clean_chunks.hpp"
#include "clean/planner.hpp"
#include "parser/format_of.hpp"
#include "rebuild/rebuild.hpp"
#include "strings/escape.hpp"

namespace pngvet {

std::optional<Mistake> check_edit_options(Edition edition, const std::vector<std::string>& keep) {
  if (!format_of(edition).has_property_bits) {
    return Mistake{
        fmt::format("files of {} can be checked and decoded, but not edited", name_of(edition))};
  }
  for (const std::string& name : keep) {
    if (name.size() != 4 || !std::ranges::all_of(name, is_letter)) {
      return Mistake{
          fmt::format("'{}' cannot be kept: a chunk type is four letters", visible(name))};
    }
  }
  return std::nullopt;
}

void fail_own_check() {
  throw_or_abort<std::logic_error>(
      "the output failed its own check; either the file changed while it was read, or this is a "
      "bug in pngvet");
}

Cleaned clean_chunks(Source& source, Sink& sink, const CleanOptions& options) {
  Cleaned result;
  const std::optional<Plan> plan = Planner(source, options, result).run();
  const bool has_hidden_part =
      std::ranges::count(result.report.findings, Impact::hidden, &Finding::impact) > 0;
  if (!plan || (result.changes.empty() && !has_hidden_part && !sink.wants_unchanged())) {
    return result;
  }
  CheckedOutput output(sink, options.edition);
  copy_by_plan(source, *plan, output);
  const CheckedOutput::Outcome outcome = output.finish();
  if (outcome == CheckedOutput::Outcome::invalid) {
    fail_own_check();
  }
  result.status = outcome == CheckedOutput::Outcome::clean ? Cleaned::Status::ok
                                                           : Cleaned::Status::needs_rebuild;
  return result;
}

Cleaned clean(Source& source, Sink& sink, const CleanOptions& options) {
  throw_on(check_edit_options(options.edition, options.keep));
  Cleaned result =
      options.rebuild ? rebuild(source, sink, options) : clean_chunks(source, sink, options);
  if (result.status == Cleaned::Status::needs_rebuild) {
    refuse(result, result.status, [](const Finding& finding) {
      return finding.rule->basis == Basis::content && finding.impact == Impact::hidden;
    });
  }
  return result;
}

Cleaned clean(std::span<const std::uint8_t> file, const CleanOptions& options) {
  MemorySource source(file);
  MemorySink sink;
  Cleaned result = clean(source, sink, options);
  if (result.status == Cleaned::Status::ok) {
    result.file = std::move(sink.bytes);
  }
  return result;
}

}  // namespace pngvet
