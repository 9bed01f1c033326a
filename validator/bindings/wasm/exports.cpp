// What the WebAssembly module offers beside the C interface, for `npx pngvet` and the web page.
// Each text stays good until the next is asked for.

#include <string>

#include "api/c_arguments.hpp"
#include "api/c_validator.hpp"
#include "cli/formats/formatter.hpp"
#include "cli/formats/inspection.hpp"
#include "strings/escape.hpp"
#include "terminal/console.hpp"

namespace {

const char* hold(std::string text) {
  static std::string held;
  held = std::move(text);
  return held.c_str();
}

}  // namespace

// The module has no terminal.
std::string pngvet::terminal::styled(Style /*style*/, std::string_view text) {
  return std::string(text);
}

extern "C" {

/// The lines that `pngvet check` prints for the file that was finished last.
const char* pngvet_get_text(const pngvet_validator* validator, const char* path, int quiet) {
  return hold(pngvet::cli::text_formatter(quiet != 0)->file(path, *validator->report));
}

const char* pngvet_visible(const char* text) {
  return hold(pngvet::visible(text));
}

/// `spec` and `policy` must be ones that `pngvet_new` takes.
pngvet::Inspector* pngvet_inspector_new(const char* spec, const char* policy) {
  const pngvet::Settings settings = pngvet::settings_named(spec, policy).or_throw();
  return new pngvet::Inspector(settings.policy.limits, settings.edition);
}

int pngvet_inspector_feed(pngvet::Inspector* inspector, const std::uint8_t* bytes, size_t size) {
  return inspector->feed({bytes, size}) ? 1 : 0;
}

/// Frees the inspector, and returns what `pngvet inspect --format json` prints.
const char* pngvet_inspector_finish(pngvet::Inspector* inspector) {
  const std::unique_ptr<pngvet::Inspector> owned(inspector);
  return hold(pngvet::cli::inspection_json("", owned->finish()));
}
}
