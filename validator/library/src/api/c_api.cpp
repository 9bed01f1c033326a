#include <algorithm>
#include <string>

#include "api/c_arguments.hpp"
#include "api/c_validator.hpp"
#include "output/explanation.hpp"
#include "pngvet/pngvet.h"
#include "pngvet/validator.hpp"
#include "policy/settings.hpp"

using namespace pngvet;

namespace {

// Every string_view that becomes a C string in this file is a whole string literal.
pngvet_finding in_c(const Finding& finding) {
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

Outcome<pngvet_policy*> in_c(const Outcome<Policy>& policy) {
  return policy ? Outcome(new pngvet_policy{*policy}) : policy.mistake();
}

}  // namespace

const char* pngvet_version() {
  return version().data();
}

pngvet_policy* pngvet_policy_named(const char* name, char* error, size_t error_size) {
  return object_or_error<pngvet_policy>(
      error, error_size, [&] { return in_c(choose_built_in_policy(name == nullptr ? "" : name)); });
}

pngvet_policy* pngvet_policy_from_text(const char* text, const char* name, char* error,
                                       size_t error_size) {
  return object_or_error<pngvet_policy>(error, error_size, [&] {
    return in_c(read_policy(text == nullptr ? "" : text, name == nullptr ? "policy" : name));
  });
}

pngvet_policy* pngvet_policy_with_readers(const pngvet_policy* policy, const char* readers,
                                          char* error, size_t error_size) {
  return object_or_error<pngvet_policy>(
      error, error_size, [&] { return in_c(with_readers(policy_of(policy), names_in(readers))); });
}

void pngvet_policy_free(pngvet_policy* policy) {
  delete policy;
}

pngvet_validator* pngvet_new(const char* spec, const char* policy, char* error, size_t error_size) {
  const auto guessed = guess_policy(policy, error, error_size);
  return guessed ? pngvet_new_with_policy(spec, guessed.get(), error, error_size) : nullptr;
}

pngvet_validator* pngvet_new_with_policy(const char* spec, const pngvet_policy* policy, char* error,
                                         size_t error_size) {
  return object_or_error<pngvet_validator>(error, error_size, [&] {
    const Outcome<Edition> edition = edition_of(spec);
    return edition ? Outcome(new pngvet_validator{Validator(policy_of(policy), *edition)})
                   : edition.mistake();
  });
}

void pngvet_free(pngvet_validator* validator) {
  delete validator;
}

int pngvet_feed(pngvet_validator* validator, const void* bytes, size_t size) {
  validator->report = nullptr;
  const std::span piece(static_cast<const std::uint8_t*>(bytes), size);
  return without_exceptions(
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
    std::ranges::transform(validator->report->findings, validator->findings.begin(),
                           [](const Finding& finding) { return in_c(finding); });
    return validator->report->pass ? 1 : 0;
  };
  return validator->out_of_memory ? give_up({}) : without_exceptions(finish, give_up);
}

void pngvet_reset(pngvet_validator* validator) {
  validator->validator.reset();
  validator->report = nullptr;
  validator->out_of_memory = false;
}

pngvet_verdict pngvet_get_verdict(const pngvet_validator* validator) {
  static_assert(static_cast<int>(Verdict::valid) == PNGVET_VALID &&
                static_cast<int>(Verdict::invalid) == PNGVET_INVALID &&
                static_cast<int>(Verdict::undecided) == PNGVET_UNDECIDED);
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
        without_exceptions([&] { return to_json(*validator->report, validator->path); },
                           [](std::string_view /*reason*/) { return std::string(); });
  }
  return validator->report == nullptr || validator->json.empty() ? nullptr
                                                                 : validator->json.c_str();
}

const char* pngvet_rules_json() {
  return without_exceptions(
      [] {
        static const std::string json = rules_json();
        return json.c_str();
      },
      [](std::string_view /*reason*/) { return nullptr; });
}
