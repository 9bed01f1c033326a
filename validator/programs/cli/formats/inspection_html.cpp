#include <algorithm>

#include "cli/formats/formatter.hpp"
#include "cli/formats/inspection.hpp"
#include "documents/html.hpp"
#include "rules/registry.hpp"
#include "strings/escape.hpp"
#include "strings/quote.hpp"

namespace pngvet::cli {
namespace {

constexpr std::string_view kStyle = R"(
section{border-top:1px solid var(--line);padding:.5rem 0}h3{font-size:1rem;margin:0}
dl{display:grid;grid-template-columns:max-content 1fr;gap:0 1rem;margin:.3rem 0}
dt{color:var(--dim)}dd{margin:0}p{margin:.3rem 0}summary{cursor:pointer;color:var(--dim)}
mark{background:#f5c51855;color:inherit;text-decoration:underline wavy var(--bad)}
)";

constexpr std::uint64_t kRow = 16;
constexpr std::uint64_t kLeadingBytes = 6 * kRow;
constexpr std::uint64_t kTrailingBytes = 2 * kRow;

/// The bytes from `begin` up to `end`.
struct Range {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  [[nodiscard]] bool contains(std::uint64_t offset) const {
    return offset >= begin && offset < end;
  }
};

/// The part of its chunk that a finding is about.
Range range_of(const Finding& finding) {
  const Range whole{finding.offset, finding.offset + finding.length};
  if (is_about(*finding.rule, "crc")) {
    return {whole.end - 4, whole.end};
  }
  if (is_about(*finding.rule, "naming") || is_about(*finding.rule, "ordering")) {
    return {whole.begin, whole.begin + 8};
  }
  return whole;
}

std::string hex_row(Bytes file, Range row, const std::vector<Finding>& findings) {
  std::string hex;
  std::string text;
  bool marking = false;
  for (std::uint64_t at = row.begin; at < row.end; ++at) {
    const bool faulty = std::ranges::any_of(findings, [at](const Finding& finding) {
      return finding.severity != Severity::note && range_of(finding).contains(at);
    });
    hex += marking && !faulty ? "</mark> " : !marking && faulty ? " <mark>" : " ";
    hex += fmt::format("{:02x}", file[at]);
    text += is_printable(file[at]) ? static_cast<char>(file[at]) : '.';
    marking = faulty;
  }
  return fmt::format("{:08x} {}{}{}  {}\n", row.begin, hex, marking ? "</mark>" : "",
                     std::string(3 * (kRow - (row.end - row.begin)), ' '), markup(text));
}

/// Skips the middle of a long range, but for the rows where a finding starts.
std::uint64_t next_row_shown(std::uint64_t at, Range range, const std::vector<Finding>& findings) {
  if (at < range.begin + kLeadingBytes || range.end - at <= kTrailingBytes) {
    return at;
  }
  std::uint64_t next = range.end - kTrailingBytes;
  for (const Finding& finding : findings) {
    if (finding.offset > range.begin && finding.offset + kTrailingBytes > at) {
      next = std::min(next, std::max(at, finding.offset));
    }
  }
  return next;
}

/// The start and the end of a range, as far as the file's bytes are at hand.
std::string hex_view(Bytes file, Range range, const std::vector<Finding>& findings) {
  range.end = std::min<std::uint64_t>(range.end, file.size());
  std::string rows;
  for (std::uint64_t at = range.begin; at < range.end; at += kRow) {
    if (const std::uint64_t next = next_row_shown(at, range, findings); next > at) {
      rows += "...\n";
      at = next;
    }
    rows += hex_row(file, {at, std::min(at + kRow, range.end)}, findings);
  }
  return rows.empty() ? ""
                      : fmt::format("<details{}><summary>Bytes</summary><pre>{}</pre></details>\n",
                                    findings.empty() ? "" : " open", rows);
}

std::string finding_html(const Finding& finding, Edition edition, bool has_anchor = false) {
  constexpr std::array kClasses{"dim", "warn", "bad"};
  return fmt::format(
      "<p{}><b class=\"{}\">{}:</b> {} <code>[{}]</code><br><span class=\"dim\">{}"
      "</span></p>\n",
      has_anchor ? fmt::format(" id=\"at{}\"", finding.offset) : "",
      kClasses.at(static_cast<std::size_t>(finding.severity)), name_of(finding.severity),
      markup(describe(finding, edition)), finding.rule->id, markup(finding.rule->fix));
}

std::string chunk_html(const InspectedChunk& chunk, Bytes file, Edition edition) {
  const Location& where = chunk.where;
  std::string html;
  if (chunk.omitted_before > 0) {
    html += fmt::format("<section class=\"dim\">{} not shown</section>\n",
                        counted(chunk.omitted_before, "chunk"));
  }
  html += fmt::format(
      "<section id=\"at{0}\"><h3>{1} <span class=\"dim\">at {0}, {2} ({3})</span></h3>\n<dl>",
      where.offset, markup(where.chunk.name()), counted(chunk.data_length, "byte"),
      properties_of(where.chunk, edition));
  for (const auto& [name, value] : details_of(chunk)) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>", name, markup(value));
  }
  html += "</dl>\n";
  for (const Finding& finding : chunk.findings) {
    html += finding_html(finding, edition, finding.offset != where.offset);
  }
  return html + hex_view(file, {where.offset, where.offset + where.length}, chunk.findings) +
         "</section>\n";
}

std::string picture_html(const Image* picture) {
  constexpr std::uint32_t kLongestSide = 512;
  if (picture == nullptr) {
    return "<p class=\"dim\">No picture: the image is damaged or too large to decode here.</p>\n";
  }
  const std::uint32_t zoom = std::max(1U, 128 / std::max(picture->width, picture->height));
  return fmt::format("<p><img alt=\"The decoded image\" {}src=\"{}\"></p>\n",
                     zoom > 1 ? fmt::format("width=\"{}\" ", zoom * picture->width) : "",
                     documents::picture_uri(*picture, kLongestSide));
}

}  // namespace

std::string inspection_html(std::string_view path, const Inspection& inspection, Bytes file,
                            const Image* picture) {
  const Report& report = inspection.report;
  std::string body = fmt::format("<h1>{}</h1>\n<p class=\"{}\"><b>{}</b></p>\n{}", markup(path),
                                 report.pass ? "good" : "bad", markup(headline(inspection)),
                                 picture_html(picture));
  body += report.findings.empty() ? "" : "<h2>Findings</h2>\n";
  for (const Finding& finding : report.findings) {
    body += fmt::format("<p><a href=\"#at{0}\">{0}</a> {1}: {2}</p>\n", finding.offset,
                        name_of(finding.severity), markup(describe(finding, report.edition)));
  }
  body += "<h2>Bytes and fields</h2>\n";
  for (const InspectedChunk& chunk : inspection.chunks) {
    body += chunk_html(chunk, file, report.edition);
  }
  for (const Finding& finding : inspection.other_findings) {
    body +=
        fmt::format("<section id=\"at{0}\"><h3>At {0}</h3>\n{1}{2}</section>\n", finding.offset,
                    finding_html(finding, report.edition),
                    hex_view(file, {finding.offset, finding.offset + finding.length}, {finding}));
  }
  return documents::html_page(path, kStyle, body);
}

}  // namespace pngvet::cli
