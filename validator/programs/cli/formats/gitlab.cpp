#include <utility>

#include <fmt/format.h>

#include "cli/formats/formatter.hpp"
#include "strings/escape.hpp"

namespace pngvet::cli {
namespace {

/// GitLab's Code Quality report. A PNG has no lines, so each finding is on the first.
class GitlabFormatter final : public Formatter {
 public:
  std::string begin() override { return "["; }

  std::string file(std::string_view path, const Report& report) override {
    constexpr std::array kSeverities{"info", "minor", "major"};
    std::string issues;
    for (const Finding& finding : report.findings) {
      issues += fmt::format(
          R"({}{{"description":{},"check_name":"{}","fingerprint":"{}","severity":"{}",)"
          R"("location":{{"path":{},"lines":{{"begin":1}}}}}})",
          std::exchange(separator_, ",\n"),
          json_string(
              fmt::format("Byte {}: {}", finding.offset, describe(finding, report.edition))),
          finding.rule->id, fingerprint(path, finding),
          kSeverities.at(static_cast<std::size_t>(level_in_ci(finding))),
          json_string(plain_path(path)));
    }
    return issues;
  }

  std::string end(const Tally& /*tally*/) override { return "\n]\n"; }

 private:
  const char* separator_ = "\n";
};

}  // namespace

std::unique_ptr<Formatter> gitlab_formatter() {
  return std::make_unique<GitlabFormatter>();
}

}  // namespace pngvet::cli
