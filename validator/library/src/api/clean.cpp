#include "api/clean.hpp"

#include "clean/clean.hpp"
#include "edit/change_log.hpp"
#include "edit/options.hpp"
#include "edit/sources.hpp"
#include "fix/fix.hpp"

namespace pngvet {
namespace {

template <class Edit>
Cleaned in_memory(Bytes file, Edit edit) {
  MemorySource source(file);
  MemorySink sink;
  Cleaned result = edit(source, sink);
  if (result.status == Cleaned::Status::ok) {
    result.file = std::move(sink.bytes);
  }
  return result;
}

}  // namespace

Cleaned clean(Source& source, Sink& sink, const CleanOptions& options) {
  return clean(source, sink, options, {});
}

Cleaned clean(Source& source, Sink& sink, const CleanOptions& options, EditRun run) {
  throw_on(check_edit_options(options));
  const Demands demands = demands_of(options);
  Cleaned result = options.rebuild ? rebuild(source, sink, {with_animation(options), demands}, run)
                                   : clean_chunks(source, sink, options, demands);
  if (result.status == Cleaned::Status::needs_rebuild) {
    refuse(result, result.status, [](const Finding& finding) {
      return finding.rule->basis == Basis::content && finding.impact == Impact::hidden;
    });
  }
  return result;
}

Cleaned fix(Source& source, Sink& sink, const FixOptions& options) {
  return fix(source, sink, options, {});
}

Cleaned fix(std::span<const std::uint8_t> file, const FixOptions& options) {
  return in_memory(file, [&](Source& source, Sink& sink) { return fix(source, sink, options); });
}

Cleaned clean(std::span<const std::uint8_t> file, const CleanOptions& options) {
  return in_memory(file, [&](Source& source, Sink& sink) { return clean(source, sink, options); });
}

}  // namespace pngvet
