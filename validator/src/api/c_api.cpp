#include <algorithm>
#include <exception>
#include <string>
#include <utility>

#include "pngvet/pngvet.h"
#include "pngvet/validator.hpp"
#include "policy/settings.hpp"

struct pngvet_validator {
  pngvet::Validator validator;
  const pngvet::Report* report = nullptr;  // Null while a file is open, or if it was given up.
  bool out_of_memory = false;
  std::string path{};
  std::string json{};
};

namespace {

pngvet::Policy policy_named(std::string_view policy) {
  if (policy == "strict" || policy == "upload") {
    return policy == "strict" ? pngvet::strict_policy() : pngvet::upload_policy();
  }
  if (policy.find('=') == std::string_view::npos) {
    throw std::invalid_argument("the policy must be strict, upload, or the text of a policy file");
  }
  return pngvet::parse_policy(policy);
}

}  // namespace

// Every string_view that is returned as a C string here is a whole string literal.

const char* pngvet_version() {
  return pngvet::version().data();
}

pngvet_validator* pngvet_new(const char* spec, const char* policy, char* error, size_t error_size) {
  try {
    const pngvet::Edition edition = pngvet::require_edition(spec == nullptr ? "png3" : spec);
    return new pngvet_validator{
        pngvet::Validator(policy_named(policy == nullptr ? "strict" : policy), edition)};
  } catch (const std::exception& exception) {
    if (error != nullptr && error_size > 0) {
      error[std::string_view(exception.what()).copy(error, error_size - 1)] = '\0';
    }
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

int pngvet_get_finding(const pngvet_validator* validator, size_t index, pngvet_finding* finding) {
  if (index >= pngvet_get_finding_count(validator)) {
    return 0;
  }
  const pngvet::Finding& found = validator->report->findings[index];
  *finding = {.rule = found.rule->id.data(),
              .severity = name_of(found.severity).data(),
              .impact = name_of(found.impact).data(),
              .chunk = found.chunk.c_str(),
              .message = found.message.c_str(),
              .offset = found.offset,
              .length = found.length,
              .count = found.count,
              .fails_policy = found.fails_policy ? 1 : 0};
  return 1;
}

const char* pngvet_get_json(pngvet_validator* validator) {
  try {
    if (validator->report == nullptr) {
      return nullptr;
    }
    validator->json = to_json(*validator->report, validator->path);
    return validator->json.c_str();
  } catch (const std::exception&) {
    return nullptr;
  }
}
