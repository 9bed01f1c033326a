#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "api/c_arguments.hpp"
#include "api/c_validator.hpp"
#include "output/explanation.hpp"
#include "pngvet/pngvet.h"
#include "pngvet/validator.hpp"

namespace {

// Every string_view that becomes a C string in this file is a whole string literal.
pngvet_finding in_c(const pngvet::Finding& finding) {
  return {.rule = finding.rule->id.data(),
          .severity = name_of(finding.severity).data(),
          .impact = name_of(finding.impact).data(),
          .chunk = finding.chunk.c_str(),
          .message = finding.message.c_str(),
          .offset = finding.offset,
          .length = finding.length,
          .count = finding.count,
          .fails_policy = finding.fails_policy ? 1 : 0};
}

}  // namespace

const char* pngvet_version() {
  return pngvet::version().data();
}

pngvet_validator* pngvet_new(const char* spec, const char* policy, char* error, size_t error_size) {
  return pngvet::object_or_error<pngvet_validator>(
      error, error_size, [&]() -> pngvet::Outcome<pngvet_validator*> {
        const pngvet::Outcome<pngvet::Settings> settings = pngvet::settings_named(spec, policy);
        if (!settings) {
          return settings.mistake();
        }
        return new pngvet_validator{pngvet::Validator(settings->policy, settings->edition)};
      });
}

void pngvet_free(pngvet_validator* validator) {
  delete validator;
}

int pngvet_feed(pngvet_validator* validator, const void* bytes, size_t size) {
  validator->report = nullptr;
  const std::span piece(static_cast<const std::uint8_t*>(bytes), size);
  return pngvet::without_exceptions(
      [&] { return !validator->out_of_memory && validator->validator.feed(piece) ? 1 : 0; },
      [&](std::string_view /*reason*/) {
        validator->out_of_memory = true;
        return 0;
      });
}

int pngvet_has_failed(const pngvet_validator* validator, const char* path) {
  return validator->out_of_memory || validator->validator.has_failed(path == nullptr ? "" : path)
             ? 1
             : 0;
}

int pngvet_finish(pngvet_validator* validator, const char* path) {
  // A file that is given up is undecided.
  const auto give_up = [&](std::string_view /*reason*/) {
    pngvet_reset(validator);
    return 0;
  };
  const auto finish = [&] {
    validator->path = path == nullptr ? "" : path;
    validator->report = &validator->validator.finish(validator->path);
    validator->json.clear();
    validator->findings.resize(validator->report->findings.size());
    std::ranges::transform(validator->report->findings, validator->findings.begin(), in_c);
    return validator->report->pass ? 1 : 0;
  };
  return validator->out_of_memory ? give_up({}) : pngvet::without_exceptions(finish, give_up);
}

void pngvet_reset(pngvet_validator* validator) {
  validator->validator.reset();
  validator->report = nullptr;
  validator->out_of_memory = false;
}

pngvet_verdict pngvet_get_verdict(const pngvet_validator* validator) {
  static_assert(static_cast<int>(pngvet::Verdict::valid) == PNGVET_VALID &&
                static_cast<int>(pngvet::Verdict::invalid) == PNGVET_INVALID &&
                static_cast<int>(pngvet::Verdict::undecided) == PNGVET_UNDECIDED);
  return validator->report == nullptr ? PNGVET_UNDECIDED
                                      : static_cast<pngvet_verdict>(validator->report->verdict);
}

size_t pngvet_get_finding_count(const pngvet_validator* validator) {
  return validator->report == nullptr ? 0 : validator->report->findings.size();
}

const pngvet_finding* pngvet_get_finding(const pngvet_validator* validator, size_t index) {
  return index < pngvet_get_finding_count(validator) ? &validator->findings[index] : nullptr;
}

const char* pngvet_get_json(pngvet_validator* validator) {
  if (validator->report != nullptr && validator->json.empty()) {
    validator->json =
        pngvet::without_exceptions([&] { return to_json(*validator->report, validator->path); },
                                   [](std::string_view /*reason*/) { return std::string(); });
  }
  return validator->report == nullptr || validator->json.empty() ? nullptr
                                                                 : validator->json.c_str();
}

const char* pngvet_rules_json() {
  return pngvet::without_exceptions(
      [] {
        static const std::string json = pngvet::rules_json();
        return json.c_str();
      },
      [](std::string_view /*reason*/) { return nullptr; });
}
