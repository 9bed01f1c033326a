#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/report_json.hpp"
#include "cli/formats/inspection.hpp"
#include "strings/escape.hpp"

namespace pngvet::cli {
namespace {

/// A list of pairs, since a chunk can have several fields of one name.
std::string fields_json(const InspectedChunk& chunk) {
  std::vector<std::string> fields;
  for (const InspectedField& field : chunk.fields) {
    const auto* text = std::get_if<std::string>(&field.value);
    fields.push_back(fmt::format(R"({{"name":{},"value":{}}})", json_string(field.name),
                                 text != nullptr
                                     ? json_string(*text)
                                     : std::to_string(std::get<std::int64_t>(field.value))));
  }
  return fmt::format("[{}]", fmt::join(fields, ","));
}

std::string statistics_json(const InspectedChunk& chunk) {
  std::string json;
  if (const std::optional<StreamSummary>& stream = chunk.stream) {
    json += fmt::format(R"(,"deflate":{{"compressed":{},"inflated":{},"window":{},)"
                        R"("stored_blocks":{},"fixed_blocks":{},"dynamic_blocks":{}}})",
                        stream->compressed, stream->inflated, stream->window, stream->stored_blocks,
                        stream->fixed_blocks, stream->dynamic_blocks);
  }
  if (chunk.filters) {
    json += fmt::format(R"(,"filters":[{}])", fmt::join(*chunk.filters, ","));
  }
  return json;
}

std::string chunk_json(const InspectedChunk& chunk, Edition edition) {
  std::vector<std::string> findings;
  for (const Finding& finding : chunk.findings) {
    findings.push_back(to_json(finding, edition));
  }
  const ChunkType type = chunk.where.chunk;
  return fmt::format(
      R"({{"type":{},"offset":{},"length":{},"critical":{},"private":{},"reserved":{},)"
      R"("safe_to_copy":{},"omitted_before":{},"fields":{},"findings":[{}]{}}})",
      json_string(type.name()), chunk.where.offset, chunk.data_length, type.is_critical(),
      type.is_private(), type.has_reserved_bit(), type.is_safe_to_copy(), chunk.omitted_before,
      fields_json(chunk), fmt::join(findings, ","), statistics_json(chunk));
}

}  // namespace

std::string inspection_json(std::string_view path, const Inspection& inspection) {
  std::vector<std::string> chunks;
  for (const InspectedChunk& chunk : inspection.chunks) {
    chunks.push_back(chunk_json(chunk, inspection.report.edition));
  }
  // The report's own object, with two more members.
  std::string json = to_json(inspection.report, path);
  json.pop_back();
  return json + fmt::format(",\"chunk_count\":{},\"chunks\":[\n{}\n]}}\n", inspection.chunk_count,
                            fmt::join(chunks, ",\n"));
}

}  // namespace pngvet::cli
