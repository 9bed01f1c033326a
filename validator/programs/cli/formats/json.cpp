#include <utility>

#include "cli/formats/formatter.hpp"
#include "output/json_output.hpp"

namespace pngvet::cli {
namespace {

/// One array, whose items are printed as their files are done.
class ArrayFormatter final : public Formatter {
 public:
  using ItemsOf = std::vector<Json> (*)(std::string_view path, const Report& report);

  explicit ArrayFormatter(ItemsOf items_of) : items_of_(items_of) {}

  std::string begin() override { return "["; }
  std::string file(std::string_view path, const Report& report) override {
    std::string text;
    for (const Json& item : items_of_(path, report)) {
      text += std::exchange(separator_, ",\n") + item.text();
    }
    return text;
  }
  std::string end(const Tally& /*tally*/) override { return "\n]\n"; }

 private:
  ItemsOf items_of_;
  const char* separator_ = "\n";
};

/// GitLab's Code Quality report. A PNG has no lines, so each finding is on the first.
std::vector<Json> gitlab_issues(std::string_view path, const Report& report) {
  constexpr std::array kSeverities{"info", "minor", "major"};
  const Json location =
      Json::object({{"path", plain_path(path)}, {"lines", Json::object({{"begin", 1}})}});
  std::vector<Json> issues;
  for (const Finding& finding : report.findings) {
    issues.push_back(
        Json::object({{"description", fmt::format("Byte {}: {}", finding.offset,
                                                  describe(finding, report.edition))},
                      {"check_name", finding.rule->id},
                      {"fingerprint", fingerprint(path, finding)},
                      {"severity", kSeverities.at(static_cast<std::size_t>(level_in_ci(finding)))},
                      {"location", location}}));
  }
  return issues;
}

class JsonLinesFormatter final : public Formatter {
 public:
  std::string file(std::string_view path, const Report& report) override {
    return to_json(report, path) + '\n';
  }
};

}  // namespace

std::unique_ptr<Formatter> json_formatter() {
  return std::make_unique<ArrayFormatter>([](std::string_view path, const Report& report) {
    return std::vector{report_json(report, path)};
  });
}

std::unique_ptr<Formatter> gitlab_formatter() {
  return std::make_unique<ArrayFormatter>(gitlab_issues);
}

std::unique_ptr<Formatter> jsonl_formatter() {
  return std::make_unique<JsonLinesFormatter>();
}

}  // namespace pngvet::cli
