#include "output/json_output.hpp"

#include "pngvet/clean.hpp"

namespace pngvet {
namespace {

Json image_json(const ImageInfo& image) {
  return Json::object({{"width", image.width},
                       {"height", image.height},
                       {"bit_depth", image.bit_depth},
                       {"color_type", image.color_type},
                       {"interlaced", image.interlaced},
                       {"frames", image.frames}});
}

Json findings_json(const std::vector<Finding>& findings, Edition edition) {
  return Json::array(findings, [edition](const Finding& finding) {
    return Json::object({{"rule", finding.rule->id},
                         {"severity", name_of(finding.severity)},
                         {"impact", name_of(finding.impact)},
                         {"offset", finding.offset},
                         {"length", finding.length},
                         {"chunk", Json::text_or_null(finding.chunk.view())},
                         {"count", finding.count},
                         {"message", finding.message.view()},
                         {"clause", Json::text_or_null(clause_of(*finding.rule, edition).citation)},
                         {"fails_policy", finding.fails_policy},
                         {"cure", Json::text_or_null(cure_for(finding))}});
  });
}

Json field_json(const InspectedField& field) {
  const Json value = std::visit([](const auto& held) { return Json(held); }, field.value);
  return Json::object({{"name", field.name}, {"value", value}});
}

Json chunk_json(const InspectedChunk& chunk, Edition edition) {
  const ChunkType type = chunk.where.chunk;
  // The fields are a list, since a chunk can have several of one name.
  Json json = Json::object({{"type", type.name()},
                            {"offset", chunk.where.offset},
                            {"length", chunk.data_length},
                            {"critical", type.is_critical()},
                            {"private", type.is_private()},
                            {"reserved", type.has_reserved_bit()},
                            {"safe_to_copy", type.is_safe_to_copy()},
                            {"omitted_before", chunk.omitted_before},
                            {"fields", Json::array(chunk.fields, field_json)},
                            {"findings", findings_json(chunk.findings, edition)}});
  if (const std::optional<StreamSummary>& stream = chunk.stream) {
    json.add({{"deflate", Json::object({{"compressed", stream->compressed},
                                        {"inflated", stream->inflated},
                                        {"window", stream->window},
                                        {"stored_blocks", stream->stored_blocks},
                                        {"fixed_blocks", stream->fixed_blocks},
                                        {"dynamic_blocks", stream->dynamic_blocks}})}});
  }
  return chunk.filters ? json.add({{"filters", Json::array(*chunk.filters)}}) : json;
}

}  // namespace

Json report_json(const Report& report, std::string_view path) {
  return Json::object({{"schema", 1},
                       {"path", path},
                       {"spec", name_of(report.edition)},
                       {"verdict", name_of(report.verdict)},
                       {"pass", report.pass},
                       {"complete", report.complete},
                       {"image", report.image ? image_json(*report.image) : Json()},
                       {"ignored", report.ignored},
                       {"findings", findings_json(report.findings, report.edition)}});
}

std::string inspection_json(std::string_view path, const Inspection& inspection) {
  const auto convert = [&](const auto& chunk) {
    return chunk_json(chunk, inspection.report.edition);
  };
  const Json chunks = Json::array(inspection.chunks, convert, Json::Layout::line_for_each);
  Json json = report_json(inspection.report, path);
  return json.add({{"chunk_count", inspection.chunk_count}, {"chunks", chunks}}).text() + '\n';
}

std::string to_json(const Report& report, std::string_view path) {
  return report_json(report, path).text();
}

std::string_view name_of(Cleaned::Status status) {
  constexpr std::array kNames{"ok", "damaged", "over-limit", "needs-rebuild", "cannot-pass"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string to_json(const Cleaned& cleaned, std::string_view path) {
  const Json changes = Json::array(cleaned.changes, [](const Change& change) {
    return Json::object({{"description", change.description}, {"count", change.count}});
  });
  const bool is_unreadable = cleaned.report.verdict == Verdict::unreadable;
  Json json = Json::object({{"schema", 1}, {"path", path}});
  json.add({{"status", is_unreadable ? "unreadable" : name_of(cleaned.status)},
            {"changed", !cleaned.changes.empty()},
            {"changes", changes},
            {"warnings", Json::array(cleaned.warnings)},
            {"report", report_json(cleaned.report, path)}});
  return json.text();
}

}  // namespace pngvet
