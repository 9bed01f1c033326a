// What the WebAssembly module offers beside the C interface, for `npx pngvet` and the web page.
// Each text stays good until the next is asked for.

#include <string>

#include "api/c_validator.hpp"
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
}
