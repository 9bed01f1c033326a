#include <fmt/format.h>

#include "cli/formats/formatter.hpp"
#include "strings/escape.hpp"
#include "terminal/console.hpp"

namespace pngvet::cli {
namespace {

std::string label(const Finding& finding) {
  constexpr std::array kStyles{terminal::Style::cyan, terminal::Style::yellow,
                               terminal::Style::red};
  std::string text(name_of(finding.severity));
  if (finding.fails_policy != (finding.severity == Severity::error)) {
    text += finding.fails_policy ? " (fails)" : " (allowed)";
  }
  return terminal::styled(kStyles.at(static_cast<std::size_t>(level_in_ci(finding))), text + ':');
}

class TextFormatter final : public Formatter {
 public:
  explicit TextFormatter(bool quiet) : quiet_(quiet) {}

  std::string file(std::string_view path, const Report& report) override {
    std::string text;
    for (const Finding& finding : report.findings) {
      if (finding.fails_policy || !quiet_) {
        const std::string place = report.verdict == Verdict::unreadable
                                      ? fmt::format("{}:", path)
                                      : fmt::format("{}:{}:", path, finding.offset);
        text += fmt::format("{} {} {} [{}]\n",
                            terminal::styled(terminal::Style::bold, visible(place)), label(finding),
                            visible(describe(finding, report.edition)), finding.rule->id);
      }
    }
    if (const std::string cures = report.pass || quiet_ ? "" : cures_for(report); !cures.empty()) {
      text += visible(fmt::format("{}: try {}", path, cures)) + '\n';
    }
    return text;
  }

  std::string end(const Tally& tally) override {
    const terminal::Style style =
        tally.passed == tally.files ? terminal::Style::green : terminal::Style::red;
    return quiet_ ? "" : terminal::styled(style, summarize(tally)) + '\n';
  }

 private:
  bool quiet_;
};

}  // namespace

std::unique_ptr<Formatter> text_formatter(bool quiet) {
  return std::make_unique<TextFormatter>(quiet);
}

}  // namespace pngvet::cli
