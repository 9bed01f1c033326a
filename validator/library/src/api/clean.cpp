#include "api/clean.hpp"

#include "clean/clean.hpp"
#include "edit/change_log.hpp"
#include "edit/options.hpp"
#include "edit/sources.hpp"

namespace pngvet {

Cleaned clean(Source& source, Sink& sink, const CleanOptions& options) {
  return clean(source, sink, options, {});
}

Cleaned clean(Source& source, Sink& sink, const CleanOptions& options, EditRun run) {
  throw_on(check_edit_options(options.edition, options.keep));
  Cleaned result =
      options.rebuild ? rebuild(source, sink, options, run) : clean_chunks(source, sink, options);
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
