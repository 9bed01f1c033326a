#include <algorithm>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "bytes/ascii.hpp"
#include "cli/formats/formatter.hpp"
#include "pngvet/validator.hpp"
#include "strings/escape.hpp"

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
std::string message_of(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '[' || c == ']' ? "\\" : c == '{' || c == '}' ? std::string(1, c) : "";
    escaped += c;
  }
  return fmt::format(R"({{"text":{}}})", json_string(escaped));
}

std::string descriptor_of(const Rule& rule, Edition edition) {
  const Clause clause = rule.editions.contains(edition) ? clause_of(rule, edition) : Clause{};
  const std::string help = clause.citation.empty()
                               ? std::string(rule.fix)
                               : fmt::format("{} See {}.", rule.fix, clause.citation);
  const std::size_t sentence_end = std::min(rule.meaning.find(". "), rule.meaning.size() - 1);
  return fmt::format(R"({{"id":"{}","shortDescription":{},"fullDescription":{},"help":{},{})"
                     R"("defaultConfiguration":{{"level":"{}"}}}})",
                     rule.id, message_of(rule.meaning.substr(0, sentence_end + 1)),
                     message_of(rule.meaning), message_of(help),
                     clause.url.empty() ? "" : fmt::format(R"("helpUri":"{}",)", clause.url),
                     name_of(rule.severity_in(edition).value_or(rule.severity)));
}

/// A PNG has no lines, but GitHub shows no result without one.
std::string result_of(std::string_view path, const Finding& finding, Edition edition) {
  return fmt::format(
      R"({{"ruleId":"{}","ruleIndex":{},"level":"{}","message":{},"occurrenceCount":{},)"
      R"("locations":[{{"physicalLocation":{{"artifactLocation":{{"uri":"{}"}},)"
      R"("region":{{"startLine":1,"byteOffset":{},"byteLength":{}}}}}}}],)"
      R"("partialFingerprints":{{"primaryLocationLineHash":"{}:1"}},)"
      R"("properties":{{"severity":"{}","impact":"{}"}}}})",
      finding.rule->id, finding.rule - all_rules().data(), name_of(level_in_ci(finding)),
      message_of(describe(finding, edition)), finding.count, uri_of(path), finding.offset,
      finding.length, fingerprint(path, finding), name_of(finding.severity),
      name_of(finding.impact));
}

std::string note_on_omitted(std::uint64_t count) {
  if (count == 0) {
    return {};
  }
  return fmt::format(R"(,"toolExecutionNotifications":[{{"level":"warning","message":{}}}])",
                     message_of(fmt::format(
                         "The mildest {} results are left out; --format jsonl has all.", count)));
}

class SarifFormatter final : public Formatter {
 public:
  explicit SarifFormatter(Edition edition) : edition_(edition) {}

  std::string begin() override {
    std::string rules;
    for (const Rule& rule : all_rules()) {
      rules += (rules.empty() ? "\n" : ",\n") + descriptor_of(rule, edition_);
    }
    return fmt::format(
        R"({{"$schema":"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/)"
        R"(sarif-schema-2.1.0.json","version":"2.1.0","runs":[{{"tool":{{"driver":)"
        R"({{"name":"pngvet","version":"{}","rules":[{}]}}}},"results":[)",
        version(), rules);
  }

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

  // GitHub rejects the whole log of a run that was not successful, so an unreadable path is only a
  // result.
  std::string end(const Tally& /*tally*/) override {
    std::vector<Numbered> kept;
    std::ranges::reverse(results_);
    for (auto& level : results_) {
      level.resize(std::min(level.size(), kMostResults - kept.size()));
      std::ranges::move(level, std::back_inserter(kept));
    }
    std::ranges::sort(kept);
    std::string text;
    for (const auto& [number, result] : kept) {
      text += (text.empty() ? "\n" : ",\n") + result;
    }
    return text + fmt::format("\n],\"invocations\":[{{\"executionSuccessful\":true{}}}]}}]}}\n",
                              note_on_omitted(found_ - kept.size()));
  }

 private:
  /// GitHub rejects a run with more.
  static constexpr std::size_t kMostResults = 25'000;

  using Numbered = std::pair<std::uint64_t, std::string>;

  Edition edition_;
  std::uint64_t found_ = 0;
  std::array<std::vector<Numbered>, 3> results_;  // By level, so that the mildest are left out.
};

}  // namespace

std::unique_ptr<Formatter> sarif_formatter(Edition edition) {
  return std::make_unique<SarifFormatter>(edition);
}

}  // namespace pngvet::cli
