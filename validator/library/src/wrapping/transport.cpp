// The layers that HTTP puts around a file.

#include "bytes/ascii.hpp"
#include "bytes/byte_reader.hpp"
#include "wrapping/layer.hpp"

namespace pngvet {
namespace {

/// Clause: RFC 1952, "Member format".
void skip_gzip_header(Bytes& member) {
  ByteReader header(member, std::endian::little);
  const unsigned flags = header.skip(3).u8();
  header.skip(6);
  header.skip((flags & 4U) != 0 ? header.u16() : 0);
  for (const unsigned has_text : {8U, 16U}) {
    if ((flags & has_text) != 0) {
      header.field();
    }
  }
  member = header.skip(flags & 2U).rest();
}

/// Clause: RFC 9112, "Chunked transfer coding". Empty if the text starts with no chunk's size.
std::optional<unsigned> take_chunk_size(std::string_view& text) {
  constexpr std::size_t kLongestLine = 1024;
  const std::size_t end = text.substr(0, kLongestLine).find("\r\n");
  std::string_view line = text.substr(0, end);
  const std::optional<unsigned> size = take_number(line, 16, 1, 8);
  take_while(line, [](char c) { return c == ' ' || c == '\t'; });
  if (!size || end == std::string_view::npos || !(line.empty() || line[0] == ';')) {
    return std::nullopt;
  }
  text.remove_prefix(end + 2);
  return size;
}

/// The line that starts a form, with the line break that comes before each later one.
std::string_view first_line_of(std::string_view text) {
  return text.substr(0, text.substr(0, 80).find("\r\n"));
}

/// Splits off the form's next part, and drops the boundary after it.
std::string_view take_part(std::string_view& text, std::string_view boundary) {
  std::size_t end = 0;
  while ((end = text.find("\r\n--", end)) != std::string_view::npos &&
         !text.substr(end + 2).starts_with(boundary)) {
    ++end;
  }
  const std::string_view part = text.substr(0, end);
  text.remove_prefix(std::min(part.size() + 2 + boundary.size(), text.size()));
  return part;
}

}  // namespace

bool fits_gzip(std::string_view text) {
  return text.starts_with("\x1F\x8B\x08");
}

// The member's own CRC is passed over, since those of the PNG also say where any damage lies.
std::string_view undo_gzip(std::string_view text, Contents& contents) {
  Bytes rest = as_bytes(text);
  while (fits_gzip(as_text(rest))) {
    skip_gzip_header(rest);
    contents.inflater().start(kMaxWindow);
    Step step = Step::paused;
    while (step == Step::paused && !contents.is_over()) {
      ProblemSlot problem;
      const Inflater::Result result = contents.inflater().inflate(rest, problem);
      contents.put(as_text(result.output));
      step = result.step;
    }
    take(rest, step == Step::ended ? 8 : rest.size());
  }
  return as_text(rest);
}

bool fits_http_head(std::string_view text) {
  constexpr std::size_t kLongestHead = 64 * 1024UL;
  const std::size_t end = text.substr(0, kLongestHead).find("\r\n\r\n");
  const std::string_view line = text.substr(0, text.substr(0, kLongestHead).find("\r\n"));
  return end != std::string_view::npos && is_text(text.substr(0, end)) &&
         (line.starts_with("HTTP/") || line.ends_with(" HTTP/1.1") || line.ends_with(" HTTP/1.0"));
}

// Each redirection has a head of its own.
std::string_view undo_http_head(std::string_view text, Contents& contents) {
  while (fits_http_head(text)) {
    take_until(text, "\r\n\r\n");
  }
  contents.put(text);
  return {};
}

bool fits_http_chunks(std::string_view text) {
  const std::optional<unsigned> size = take_chunk_size(text);
  return size.value_or(0) > 0 &&
         (text.size() < *size + 2ULL || text.substr(*size).starts_with("\r\n"));
}

std::string_view undo_http_chunks(std::string_view text, Contents& contents) {
  while (const std::optional<unsigned> size = take_chunk_size(text)) {
    if (*size == 0) {
      // Further fields may follow, up to an empty line.
      while (!take_until(text, "\r\n").empty()) {
      }
      break;
    }
    contents.put(text.substr(0, *size));
    text.remove_prefix(std::min<std::size_t>(*size, text.size()));
    take_prefix(text, "\r\n");
  }
  return text;
}

bool fits_form(std::string_view text) {
  take_prefix(text, "\r\n");
  return text.starts_with("--") &&
         starts_in_any_case(text.substr(first_line_of(text).size()), "\r\ncontent-");
}

// Clause: RFC 7578. A client that names no file has sent it as the longest field.
std::string_view undo_form(std::string_view text, Contents& contents) {
  take_prefix(text, "\r\n");
  const std::string_view boundary = first_line_of(text);
  text.remove_prefix(boundary.size());
  std::string_view chosen;
  std::uint64_t files = 0;
  std::uint64_t parts = 0;
  while (!text.empty() && !take_prefix(text, "--")) {
    std::string_view body = take_part(text, boundary);
    const bool is_named = take_until(body, "\r\n\r\n").find("filename") != std::string_view::npos;
    const bool is_file = !body.empty() && (is_named || !is_text(body));
    chosen = files == 0 && (is_file || body.size() > chosen.size()) ? body : chosen;
    files += is_file ? 1U : 0U;
    parts += body.empty() ? 0U : 1U;
  }
  contents.put(chosen);
  contents.other_files = files - std::min<std::uint64_t>(files, 1);
  contents.other_fields = parts - contents.other_files - (chosen.empty() ? 0 : 1);
  return text;
}

}  // namespace pngvet
