#include "parser/other_editions.hpp"

#include <algorithm>

#include "parser/format_of.hpp"
#include "rules/registry.hpp"

namespace pngvet {
namespace {

bool is_error_in(const Finding& finding, Edition edition) {
  if (finding.severity != Severity::error ||
      finding.rule->severity_in(edition) != Severity::error) {
    return false;
  }
  const ChunkType type(as_bytes(finding.chunk.view()));
  const bool content_is_opaque = type.is_ancillary() && !defines(edition, type);
  return !content_is_opaque || is_about_framing(*finding.rule);
}

}  // namespace

void name_editions_without_these_errors(Report& report) {
  if (std::ranges::find(report.findings, Severity::error, &Finding::severity) ==
      report.findings.end()) {
    return;
  }
  Message names;
  for (const Edition edition : kEditions) {
    const auto is_error_there = [edition](const Finding& f) { return is_error_in(f, edition); };
    // No file conforms to editions of two formats.
    if (edition != report.edition && &format_of(edition) == &format_of(report.edition) &&
        std::ranges::none_of(report.findings, is_error_there)) {
      names.append(names.view().empty() ? "; not an error under --spec " : ", ");
      names.append(name_of(edition));
    }
  }
  for (Finding& finding : report.findings) {
    if (finding.severity == Severity::error) {
      finding.message.append(names.view());
    }
  }
}

}  // namespace pngvet
