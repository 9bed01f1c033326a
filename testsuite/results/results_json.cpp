#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "results.hpp"

namespace pngvet::reports {

constexpr int kResultsSchema = 1;

// nlohmann/json finds these by argument-dependent lookup, so they cannot be in an unnamed
// namespace.

static void to_json(nlohmann::json& json, Cause cause) {
  json = text_of(cause).id;
}

static void from_json(const nlohmann::json& json, Cause& cause) {
  const auto found = std::ranges::find(kCauses, json.get<std::string>(), &Term::id);
  if (found == kCauses.end()) {
    throw std::invalid_argument(fmt::format("unknown cause {}", json.dump()));
  }
  cause = static_cast<Cause>(found - kCauses.begin());
}

// These require every member that they name. Stored results must go on opening, so read a member
// that is added later apart from them, as an optional one.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Pictures, expected, actual, difference)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Failure, name, description, expectation, clause, clause_url,
                                   cause, detail, breaks_must, known, message, reproduce, pictures)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Fault, description, total, breaks_must, cases)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Score, passed, total)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Scores, conformance, robustness)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Results, name, role, spec, command, suite_version, scope,
                                   stopped_early, folders, allowances, failures, stale)

// A line for each member and each failure keeps the file both small and fit for diff.
std::string to_json(const Results& results) {
  const auto dump = [](const nlohmann::json& value) {
    return value.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
  };
  nlohmann::json members = results;
  members["conforms"] = results.conforms();
  members["total"] = results.total();
  members["corpus_version"] = results.corpus_version;
  members["level"] = results.level;
  members["core"] = results.core;
  members["faults"] = results.faults;
  members["recovery"] = results.recovery;
  members["thin_evidence"] = results.has_thin_evidence;
  for (std::size_t at = 0; at < results.failures.size(); ++at) {
    members["failures"][at]["core"] = results.failures[at].is_core;
    members["failures"][at]["newer"] = results.failures[at].is_newer;
  }
  std::string text = fmt::format("{{\"schema\":{},\n", kResultsSchema);
  for (const auto& [key, value] : members.items()) {
    text += key == "failures" ? "" : fmt::format("\"{}\":{},\n", key, dump(value));
  }
  text += "\"failures\":[";
  for (const nlohmann::json& failure : members["failures"]) {
    text += (text.ends_with('[') ? "\n" : ",\n") + dump(failure);
  }
  return text + "\n]}\n";
}

Results parse_results(std::string_view json) {
  try {
    const nlohmann::json parsed = nlohmann::json::parse(json);
    if (const int schema = parsed.at("schema").get<int>(); schema != kResultsSchema) {
      throw std::invalid_argument(
          fmt::format("results of schema {} are not supported (this release reads 1)", schema));
    }
    auto results = parsed.get<Results>();
    results.corpus_version = parsed.value("corpus_version", results.corpus_version);
    results.level = parsed.value("level", results.level);
    results.core = parsed.value("core", results.core);
    results.faults = parsed.value("faults", results.faults);
    results.recovery = parsed.value("recovery", results.recovery);
    results.has_thin_evidence = parsed.value("thin_evidence", false);
    for (std::size_t at = 0; at < results.failures.size(); ++at) {
      results.failures[at].is_core = parsed.at("failures").at(at).value("core", false);
      results.failures[at].is_newer = parsed.at("failures").at(at).value("newer", false);
    }
    return results;
  } catch (const nlohmann::json::exception& error) {
    throw std::invalid_argument(fmt::format("not the results of certify: {}", error.what()));
  }
}

}  // namespace pngvet::reports
