#include <algorithm>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "api/c_arguments.hpp"
#include "pngvet/pngvet.h"
#include "pngvet/validator.hpp"

struct pngvet_validator {
  pngvet::Validator validator;
  const pngvet::Report* report = nullptr;  // Null while a file is open, or if it was given up.
  bool out_of_memory = false;
  std::string path{};
  std::string json{};  // Empty until it is asked for.
  std::vector<pngvet_finding> findings{};
};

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
  try {
    return new pngvet_validator{
        pngvet::Validator(pngvet::policy_named(policy), pngvet::edition_named(spec))};
  } catch (const std::exception& exception) {
    pngvet::copy_error(exception.what(), error, error_size);
    return nullptr;
  }
}

void pngvet_free(pngvet_validator* validator) {
  delete validator;
}

int pngvet_feed(pngvet_validator* validator, const void* bytes, size_t size) {
  validator->report = nullptr;
  try {
    const std::span piece(static_cast<const std::uint8_t*>(bytes), size);
    return !validator->out_of_memory && validator->validator.feed(piece) ? 1 : 0;
  } catch (const std::exception&) {
    validator->out_of_memory = true;
    return 0;
  }
}

int pngvet_finish(pngvet_validator* validator, const char* path) {
  try {
    if (!validator->out_of_memory) {
      validator->path = path == nullptr ? "" : path;
      validator->report = &validator->validator.finish(validator->path);
      validator->json.clear();
      validator->findings.resize(validator->report->findings.size());
      std::ranges::transform(validator->report->findings, validator->findings.begin(), in_c);
      return validator->report->pass ? 1 : 0;
    }
  } catch (const std::exception&) {
    // Giving the file up, as below, leaves it undecided.
  }
  pngvet_reset(validator);
  return 0;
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
  try {
    if (validator->report == nullptr) {
      return nullptr;
    }
    if (validator->json.empty()) {
      validator->json = to_json(*validator->report, validator->path);
    }
    return validator->json.c_str();
  } catch (const std::exception&) {
    return nullptr;
  }
}
