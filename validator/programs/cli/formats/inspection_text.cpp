#include "cli/formats/formatter.hpp"
#include "cli/formats/inspection.hpp"
#include "parser/format_of.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"

namespace pngvet::cli {
namespace {

std::string finding_line(const Finding& finding, Edition edition) {
  return visible(fmt::format("{}: {} [{}]", name_of(finding.severity), describe(finding, edition),
                             finding.rule->id));
}

}  // namespace

std::string headline(const Inspection& inspection) {
  const Report& report = inspection.report;
  std::string text;
  if (const std::optional<ImageInfo>& image = report.image) {
    text = fmt::format("{} x {}, bit depth {}, color type {}{}, {}; ", image->width, image->height,
                       image->bit_depth, image->color_type, image->interlaced ? ", interlaced" : "",
                       counted(image->frames, "frame"));
  }
  return text + fmt::format("{}; {} under {}", counted(inspection.chunk_count, "chunk"),
                            name_of(report.verdict), name_of(report.edition));
}

std::string properties_of(ChunkType type, Edition edition) {
  const std::string_view need = type.is_critical() ? "critical" : "ancillary";
  if (!format_of(edition).has_property_bits) {
    return std::string(need);
  }
  return fmt::format("{}, {}, {}{} to copy", need, type.is_private() ? "private" : "public",
                     type.has_reserved_bit() ? "reserved bit set, " : "",
                     type.is_safe_to_copy() ? "safe" : "unsafe");
}

std::vector<std::pair<std::string, std::string>> details_of(const InspectedChunk& chunk) {
  std::vector<std::pair<std::string, std::string>> details;
  for (const InspectedField& field : chunk.fields) {
    const auto* text = std::get_if<std::string>(&field.value);
    details.emplace_back(field.name, text != nullptr
                                         ? fmt::format("\"{}\"", *text)
                                         : std::to_string(std::get<std::int64_t>(field.value)));
  }
  if (const std::optional<StreamSummary>& stream = chunk.stream) {
    details.emplace_back(
        "deflate",
        fmt::format("{} to {} bytes, window {}; blocks: {} stored, {} fixed, {} dynamic",
                    stream->compressed, stream->inflated, stream->window, stream->stored_blocks,
                    stream->fixed_blocks, stream->dynamic_blocks));
  }
  if (const std::optional<FilterCounts>& rows = chunk.filters) {
    details.emplace_back("filters",
                         fmt::format("{} none, {} sub, {} up, {} average, {} Paeth", (*rows)[0],
                                     (*rows)[1], (*rows)[2], (*rows)[3], (*rows)[4]));
  }
  return details;
}

std::string inspection_text(std::string_view path, const Inspection& inspection) {
  const Edition edition = inspection.report.edition;
  std::string text = visible(fmt::format("{}: {}", path, headline(inspection))) + '\n';
  for (const InspectedChunk& chunk : inspection.chunks) {
    if (chunk.omitted_before > 0) {
      text += fmt::format("{:>10}  {} not shown\n", "...", counted(chunk.omitted_before, "chunk"));
    }
    text +=
        fmt::format("{:>10}  {}  {} ({})\n", chunk.where.offset, visible(chunk.where.chunk.name()),
                    counted(chunk.data_length, "byte"), properties_of(chunk.where.chunk, edition));
    for (const auto& [name, value] : details_of(chunk)) {
      text += fmt::format("{:18}{}: {}\n", "", name, visible(value));
    }
    for (const Finding& finding : chunk.findings) {
      text += fmt::format("{:18}{}\n", "", finding_line(finding, edition));
    }
  }
  for (const Finding& finding : inspection.other_findings) {
    text += fmt::format("{:>10}  {}\n", finding.offset, finding_line(finding, edition));
  }
  return text;
}

}  // namespace pngvet::cli
