// What the WebAssembly module offers beside the C interface, for `npx pngvet` and the web page.
// Each text stays good until the next is asked for.

#include <string>

#include "api/c_arguments.hpp"
#include "api/c_validator.hpp"
#include "output/wording.hpp"
#include "readers/knowledge.hpp"
#include "strings/json.hpp"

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

/// Empty if the file passes, or nothing can be advised.
const char* pngvet_get_advice(const pngvet_validator* validator, const char* fix_command) {
  return hold(validator->report->pass ? "" : pngvet::advice_for(*validator->report, fix_command));
}

/// Whether the policy has keys that only the native program can follow.
int pngvet_policy_needs_program(const pngvet_policy* policy) {
  return policy->policy.exclude.empty() && policy->policy.baseline.empty() ? 0 : 1;
}

/// The names by which findings call the readers, as a JSON array.
const char* pngvet_reader_titles() {
  return hold(pngvet::Json::array(pngvet::all_readers(), [](const pngvet::Reader& reader) {
                return pngvet::Json(reader.title);
              }).text());
}

const char* pngvet_visible(const char* text) {
  return hold(pngvet::visible(text));
}
}
