#include <algorithm>
#include <map>
#include <vector>

#include "bytes/ascii.hpp"
#include "cli/formats/formatter.hpp"
#include "pngvet/validator.hpp"
#include "strings/json.hpp"

namespace pngvet::cli {
namespace {

std::string uri_of(std::string_view path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : plain_path(path)) {
    if (is_letter(c) || is_digit(c) || std::string_view("-._~/").find(c) != std::string::npos) {
      uri += c;
    } else {
      uri += fmt::format("%{:02X}", static_cast<std::uint8_t>(c));
    }
  }
  return uri;
}

/// In a SARIF message, square brackets make a link and braces a placeholder (3.11.5, 3.11.6).
Json message_of(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '[' || c == ']' ? "\\" : c == '{' || c == '}' ? std::string(1, c) : "";
    escaped += c;
  }
  return Json::object({{"text", escaped}});
}

Json descriptor_of(const Rule& rule, Edition edition) {
  const Clause clause = rule.editions.contains(edition) ? clause_of(rule, edition) : Clause{};
  const std::string help = clause.citation.empty()
                               ? std::string(rule.fix)
                               : fmt::format("{} See {}.", rule.fix, clause.citation);
  const std::size_t sentence_end = std::min(rule.meaning.find(". "), rule.meaning.size() - 1);
  Json json =
      Json::object({{"id", rule.id},
                    {"shortDescription", message_of(rule.meaning.substr(0, sentence_end + 1))},
                    {"fullDescription", message_of(rule.meaning)},
                    {"help", message_of(help)}});
  if (!clause.url.empty()) {
    json.add({{"helpUri", clause.url}});
  }
  const Severity severity = rule.severity_in(edition).value_or(rule.severity);
  return json.add({{"defaultConfiguration", Json::object({{"level", name_of(severity)}})}});
}

/// A PNG has no lines, but GitHub shows no result without one.
Json result_of(std::string_view path, const Finding& finding, Edition edition) {
  const Json region = Json::object(
      {{"startLine", 1}, {"byteOffset", finding.offset}, {"byteLength", finding.length}});
  const Json place = Json::object(
      {{"artifactLocation", Json::object({{"uri", uri_of(path)}})}, {"region", region}});
  const Json hash = Json::object({{"primaryLocationLineHash", fingerprint(path, finding) + ":1"}});
  return Json::object(
      {{"ruleId", finding.rule->id},
       {"ruleIndex", finding.rule - all_rules().data()},
       {"level", name_of(level_in_ci(finding))},
       {"message", message_of(describe(finding, edition))},
       {"occurrenceCount", finding.count},
       {"locations", Json::array(std::array{Json::object({{"physicalLocation", place}})})},
       {"partialFingerprints", hash},
       {"properties", Json::object({{"severity", name_of(finding.severity)},
                                    {"impact", name_of(finding.impact)}})}});
}

/// GitHub rejects the whole log of a run that was not successful, so an unreadable path is only a
/// result.
Json invocation_of(std::uint64_t omitted) {
  const Json text = message_of(
      fmt::format("The mildest {} results are left out; --format jsonl has all.", omitted));
  const std::array notes{Json::object({{"level", "warning"}, {"message", text}})};
  Json json = Json::object({{"executionSuccessful", true}});
  return omitted == 0 ? json : json.add({{"toolExecutionNotifications", Json::array(notes)}});
}

class SarifFormatter final : public Formatter {
 public:
  explicit SarifFormatter(Edition edition) : edition_(edition) {}

  std::string file(std::string_view path, const Report& report) override {
    for (const Finding& finding : report.findings) {
      auto& of_level = results_.at(static_cast<std::size_t>(level_in_ci(finding)));
      if (of_level.size() < kMostResults) {
        of_level.emplace_back(found_, result_of(path, finding, edition_));
      }
      ++found_;
    }
    return {};
  }

  std::string end(const Tally& /*tally*/) override {
    constexpr auto kLines = Json::Layout::line_for_each;
    std::map<std::uint64_t, Json> kept;
    std::for_each(results_.rbegin(), results_.rend(), [&kept](auto& level) {
      level.resize(std::min(level.size(), kMostResults - kept.size()));
      kept.insert(level.begin(), level.end());
    });
    const Json rules = Json::array(
        all_rules(), [&](const Rule& rule) { return descriptor_of(rule, edition_); }, kLines);
    const Json driver =
        Json::object({{"name", "pngvet"}, {"version", version()}, {"rules", rules}});
    const std::array runs{Json::object(
        {{"tool", Json::object({{"driver", driver}})},
         {"results", Json::array(
                         kept, [](const auto& numbered) { return numbered.second; }, kLines)},
         {"invocations", Json::array(std::array{invocation_of(found_ - kept.size())})}})};
    const Json log =
        Json::object({{"$schema", kSchema}, {"version", "2.1.0"}, {"runs", Json::array(runs)}});
    return log.text() + '\n';
  }

 private:
  static constexpr std::string_view kSchema =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
  /// GitHub rejects a run with more.
  static constexpr std::size_t kMostResults = 25'000;

  Edition edition_;
  std::uint64_t found_ = 0;
  /// Each result has its number. They are kept by level, so that the mildest are left out.
  std::array<std::vector<std::pair<std::uint64_t, Json>>, 3> results_;
};

}  // namespace

std::unique_ptr<Formatter> sarif_formatter(Edition edition) {
  return std::make_unique<SarifFormatter>(edition);
}

}  // namespace pngvet::cli
