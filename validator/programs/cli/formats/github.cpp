#include <fmt/format.h>

#include "cli/formats/formatter.hpp"
#include "strings/escape.hpp"

namespace pngvet::cli {
namespace {

/// `visible` has dealt with CR and LF, which workflow commands also reserve.
std::string escaped(std::string_view text, std::string_view reserved) {
  std::string result;
  for (const char c : visible(text)) {
    const bool is_reserved = reserved.find(c) != std::string_view::npos;
    result += is_reserved ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string(1, c);
  }
  return result;
}

class GithubFormatter final : public Formatter {
 public:
  std::string file(std::string_view path, const Report& report) override {
    constexpr std::array kCommands{"notice", "warning", "error"};
    path = plain_path(path);
    std::string lines;
    for (const Finding& finding : report.findings) {
      const std::string text =
          fmt::format("{}:{}: {}", path, finding.offset, describe(finding, report.edition));
      lines += fmt::format("::{} file={},title={}::{}\n",
                           kCommands.at(static_cast<std::size_t>(level_in_ci(finding))),
                           escaped(path, "%:,"), finding.rule->id, escaped(text, "%"));
    }
    return lines;
  }

  std::string end(const Tally& tally) override { return summarize(tally) + '\n'; }
};

}  // namespace

std::unique_ptr<Formatter> github_formatter() {
  return std::make_unique<GithubFormatter>();
}

}  // namespace pngvet::cli
