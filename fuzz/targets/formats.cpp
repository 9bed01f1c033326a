#include <algorithm>
#include <sstream>

#include <expat.h>
#include <nlohmann/json.hpp>

#include "bytes/ascii.hpp"
#include "cli/formats/formatter.hpp"
#include "cli/formats/inspection.hpp"
#include "targets/targets.hpp"

namespace pngvet::fuzz {
namespace {

bool is_xml(const std::string& text) {
  XML_Parser parser = XML_ParserCreate("UTF-8");
  const bool parsed =
      XML_Parse(parser, text.data(), static_cast<int>(text.size()), 1) == XML_STATUS_OK;
  XML_ParserFree(parser);
  return parsed;
}

void require_inert(const std::string& text, std::ptrdiff_t commands = 0) {
  const auto is_control = [](char c) { return c != '\n' && (c & 0x80) == 0 && !is_printable(c); };
  require(std::ranges::none_of(text, is_control) && text.find("\xC2\x9B") == std::string::npos,
          "no control character is printed");
  require(text.find("##[") == std::string::npos, "no legacy CI command is printed");
  std::istringstream lines(text);
  for (std::string line; std::getline(lines >> std::ws, line);) {
    commands -= line.starts_with("::") ? 1 : 0;
  }
  require(commands == 0, "the only CI commands are our own");
}

std::string render(cli::Formatter& formatter, std::string_view path, const Report& report) {
  cli::Tally tally;
  tally.add(report);
  std::string text = formatter.begin();
  text += formatter.file(path, report);
  return text + formatter.end(tally);
}

void require_json(const std::string& text) {
  require(nlohmann::json::accept(text), "JSON is well-formed");
  require_inert(text);
}

/// The page has no elements but those of its template.
void require_plain_page(const std::string& page) {
  constexpr std::string_view kElements =
      " !doctype html head meta title style body h1 h2 h3 p b a br span code section dl dt dd "
      "details summary pre mark ";
  for (std::size_t at = page.find('<'); at != std::string::npos; at = page.find('<', at + 1)) {
    const std::size_t start = page.find_first_not_of('/', at + 1);
    const std::string name = page.substr(start, page.find_first_of(" >", start) - start);
    require(kElements.find(' ' + name + ' ') != std::string_view::npos, "no markup gets through");
  }
}

}  // namespace

void formats(Bytes input) {
  Choices choices(input);
  // The name is a piece of the file, so mutations reach both.
  const std::string_view path =
      as_text(input).substr(choices.below(input.size() + 1), choices.below(48));
  Inspector inspector(kFuzzLimits, choices.edition());
  inspector.feed(input);
  const Inspection inspection = inspector.finish();
  const Report& report = inspection.report;

  require_inert(render(*cli::text_formatter({}), path, report));
  require_inert(render(*cli::github_formatter(), path, report), std::ssize(report.findings));
  require_json(render(*cli::json_formatter(), path, report));
  // Its list of rules is long and always the same, so it is made only now and then.
  if (choices.below(16) == 0) {
    require_json(render(*cli::sarif_formatter(report.edition), path, report));
  }
  require_json(render(*cli::gitlab_formatter(), path, report));
  const std::string junit = render(*cli::junit_formatter(), path, report);
  require(is_xml(junit), "XML is well-formed");
  require_inert(junit);

  require_inert(cli::inspection_text(path, inspection));
  require_json(inspection_json(path, inspection));
  require_plain_page(cli::inspection_html(path, inspection, input, nullptr));
}

}  // namespace pngvet::fuzz
