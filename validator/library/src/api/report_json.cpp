// Written by hand because a JSON library either refuses or silently alters a file name that is not
// UTF-8, and because this runs once for every file of a batch.

#include "api/report_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "pngvet/clean.hpp"
#include "strings/escape.hpp"

namespace pngvet {
namespace {

std::string image_json(const std::optional<ImageInfo>& image) {
  if (!image) {
    return "null";
  }
  return fmt::format(
      R"({{"width":{},"height":{},"bit_depth":{},"color_type":{},"interlaced":{},"frames":{}}})",
      image->width, image->height, image->bit_depth, image->color_type, image->interlaced,
      image->frames);
}

}  // namespace

std::string to_json(const Finding& finding, Edition edition) {
  return fmt::format(
      R"({{"rule":"{}","severity":"{}","impact":"{}","offset":{},"length":{},)"
      R"("chunk":{},"count":{},"message":{},"clause":{},"fails_policy":{},"cure":{}}})",
      finding.rule->id, name_of(finding.severity), name_of(finding.impact), finding.offset,
      finding.length, json_string_or_null(finding.chunk.view()), finding.count,
      json_string(finding.message.view()),
      json_string_or_null(clause_of(*finding.rule, edition).citation), finding.fails_policy,
      json_string_or_null(cure_for(finding)));
}

std::string to_json(const Report& report, std::string_view path) {
  std::string json = fmt::format(
      R"({{"schema":1,"path":{},"spec":"{}","verdict":"{}","pass":{},"complete":{},"image":{},)"
      R"("ignored":{},"findings":[)",
      json_string(path), name_of(report.edition), name_of(report.verdict), report.pass,
      report.complete, image_json(report.image), report.ignored);
  for (const Finding& finding : report.findings) {
    json += json.ends_with('[') ? "" : ",";
    json += to_json(finding, report.edition);
  }
  return json + "]}";
}

std::string_view name_of(Cleaned::Status status) {
  constexpr std::array kNames{"ok", "damaged", "over-limit", "needs-rebuild"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string to_json(const Cleaned& cleaned, std::string_view path) {
  std::vector<std::string> changes;
  for (const Change& change : cleaned.changes) {
    changes.push_back(fmt::format(R"({{"description":{},"count":{}}})",
                                  json_string(change.description), change.count));
  }
  std::vector<std::string> warnings;
  std::ranges::transform(cleaned.warnings, std::back_inserter(warnings), json_string);
  const bool is_unreadable = cleaned.report.verdict == Verdict::unreadable;
  return fmt::format(
      R"({{"schema":1,"path":{},"status":"{}","changed":{},"changes":[{}],"warnings":[{}],"report":{}}})",
      json_string(path), is_unreadable ? "unreadable" : name_of(cleaned.status),
      !cleaned.changes.empty(), fmt::join(changes, ","), fmt::join(warnings, ","),
      to_json(cleaned.report, path));
}

}  // namespace pngvet
