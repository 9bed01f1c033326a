#include <map>
#include <set>

#include "bytes/ascii.hpp"
#include "cli/formats/formatter.hpp"
#include "strings/quote.hpp"
#include "terminal/console.hpp"

namespace pngvet::cli {
namespace {

/// Up to this many files, each gets its own hint. Beyond it, a run counts as long.
constexpr std::size_t kFewFiles = 10;
constexpr std::size_t kCommonestRules = 5;

class TextFormatter final : public Formatter {
 public:
  explicit TextFormatter(TextOptions options) : options_(std::move(options)) {}

  std::string file(std::string_view path, const Report& report) override {
    count_rules(report);
    if (const std::string advice = report.pass ? "" : advice_for(report, options_.fix_command);
        !advice.empty()) {
      ++files_by_hint_[advice];
      hints_ +=
          ++hinted_files_ <= kFewFiles ? visible(fmt::format("{}: {}", path, advice)) + '\n' : "";
    }
    return options_.statistics ? "" : report_text(path, report, options_.quiet, terminal::styled);
  }

  std::string end(const Tally& tally) override {
    if (options_.quiet && !options_.statistics) {
      return {};
    }
    const std::string text =
        options_.statistics ? table(SIZE_MAX)
        : files_with_findings_ > kFewFiles
            ? "\nThe commonest rules (--statistics lists all):\n" + table(kCommonestRules)
            : "";
    if (hinted_files_ > kFewFiles || options_.statistics) {
      hints_.clear();
      for (const auto& [advice, files] : files_by_hint_) {
        hints_ += visible(fmt::format("{}: {}", counted(files, "file"), advice)) + '\n';
      }
    }
    return text + hints_ +
           terminal::styled(tally.passed == tally.files ? Style::green : Style::red,
                            summarize(tally)) +
           '\n';
  }

 private:
  struct RuleCount {
    const Rule* rule = nullptr;
    std::uint64_t files = 0;
    std::uint64_t failing = 0;
    std::set<std::string_view> cures{};
  };

  void count_rules(const Report& report) {
    std::map<const Rule*, bool> fails;
    for (const Finding& finding : report.findings) {
      fails[finding.rule] |= finding.fails_policy;
      counts_[finding.rule].cures.insert(cure_for(finding));
    }
    for (const auto& [rule, is_failing] : fails) {
      RuleCount& count = counts_[rule];
      count.rule = rule;
      ++count.files;
      count.failing += is_failing ? 1U : 0U;
    }
    files_with_findings_ += fails.empty() ? 0U : 1U;
  }

  [[nodiscard]] std::string table(std::size_t most_rows) const {
    std::vector<RuleCount> rows;
    std::ranges::transform(counts_, std::back_inserter(rows),
                           [](const auto& entry) { return entry.second; });
    std::ranges::stable_sort(rows, std::greater{}, [](const RuleCount& row) {
      return std::pair(row.failing > 0, row.files);
    });
    std::string text = rows.empty() ? ""
                                    : fmt::format("{:>7} {:>7}  {:<36} {}\n", "files", "fail",
                                                  "rule", options_.statistics ? "cure" : "");
    for (const RuleCount& row : std::span(rows).first(std::min(most_rows, rows.size()))) {
      std::string cures;
      for (const std::string_view cure :
           options_.statistics ? row.cures : std::set<std::string_view>{}) {
        cures += fmt::format("{}{}", cures.empty() ? "" : ", or ", cure);
      }
      text += fmt::format("{:>7} {:>7}  {:<36} {}\n", row.files, row.failing, row.rule->id, cures);
    }
    return without_trailing_spaces(text);
  }

  static std::string without_trailing_spaces(std::string_view lines) {
    std::string text;
    while (!lines.empty()) {
      const std::string_view line = take_until(lines, "\n");
      text.append(line.substr(0, line.find_last_not_of(' ') + 1)) += '\n';
    }
    return text;
  }

  TextOptions options_;
  std::map<const Rule*, RuleCount> counts_;
  std::uint64_t files_with_findings_ = 0;
  std::uint64_t hinted_files_ = 0;
  std::string hints_;
  std::map<std::string, std::uint64_t> files_by_hint_;
};

}  // namespace

std::unique_ptr<Formatter> text_formatter(TextOptions options) {
  return std::make_unique<TextFormatter>(std::move(options));
}

}  // namespace pngvet::cli
