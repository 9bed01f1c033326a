#include "cli/formats/formatter.hpp"
#include "terminal/console.hpp"

namespace pngvet::cli {
namespace {

class TextFormatter final : public Formatter {
 public:
  explicit TextFormatter(bool quiet) : quiet_(quiet) {}

  std::string file(std::string_view path, const Report& report) override {
    return report_text(path, report, quiet_, terminal::styled);
  }

  std::string end(const Tally& tally) override {
    const Style style = tally.passed == tally.files ? Style::green : Style::red;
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
