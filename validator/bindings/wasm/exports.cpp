// What the WebAssembly module offers beside the C interface, for `npx pngvet` and the web page.
// Each text stays good until the next is asked for.

#include <string>

#include "api/c_arguments.hpp"
#include "api/c_validator.hpp"
#include "output/json_output.hpp"
#include "output/wording.hpp"

namespace {

const char* hold(std::string text) {
  static std::string held;
  held = std::move(text);
  return held.c_str();
}

}  // namespace

extern "C" {

/// The lines that `pngvet check` prints for the file that was finished last.
const char* pngvet_get_text(const pngvet_validator* validator, const char* path, int quiet) {
  const auto plain = [](pngvet::Style /*style*/, std::string_view text) {
    return std::string(text);
  };
  return hold(pngvet::report_text(path, *validator->report, quiet != 0, plain));
}

const char* pngvet_visible(const char* text) {
  return hold(pngvet::visible(text));
}

/// `spec` and `policy` must be ones that `pngvet_new_with_policy` takes.
pngvet::Inspector* pngvet_inspector_new(const char* spec, const pngvet_policy* policy) {
  const pngvet::Settings settings = pngvet::settings_of(spec, policy).or_throw();
  return new pngvet::Inspector(settings.policy.limits, settings.edition);
}

int pngvet_inspector_feed(pngvet::Inspector* inspector, const std::uint8_t* bytes, size_t size) {
  return inspector->feed({bytes, size}) ? 1 : 0;
}

/// Frees the inspector, and returns what `pngvet inspect --format json` prints.
const char* pngvet_inspector_finish(pngvet::Inspector* inspector) {
  const std::unique_ptr<pngvet::Inspector> owned(inspector);
  return hold(pngvet::inspection_json("", owned->finish()));
}
}
