#include "strings/escape.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "bytes/ascii.hpp"
#include "strings/unicode.hpp"
#include "strings/utf8.hpp"

namespace pngvet {
namespace {

/// Takes one character, or else one byte that starts none.
std::optional<char32_t> take_character(std::string_view& text) {
  Utf8Decoder decoder;
  auto result = Utf8Decoder::Result::partial;
  std::size_t size = 0;
  while (result == Utf8Decoder::Result::partial && size < text.size()) {
    result = decoder.push(static_cast<std::uint8_t>(text[size++]));
  }
  if (result != Utf8Decoder::Result::character) {
    text.remove_prefix(1);
    return std::nullopt;
  }
  text.remove_prefix(size);
  return decoder.code_point();
}

bool disturbs_layout(char32_t c) {
  const bool control = c >= 0x80 && c <= 0x9F;
  const bool direction_mark = c == 0x061C || c == 0x200E || c == 0x200F;
  const bool separator_or_override = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  const bool not_in_xml = c == 0xFFFE || c == 0xFFFF;
  return control || direction_mark || separator_or_override || not_in_xml;
}

/// Whether `next` would complete a command to a CI runner that reads the log: `::` at the start of
/// a line, or `##[` anywhere.
bool completes_log_command(std::string_view before, std::uint8_t next) {
  if (next == ':' && before.ends_with(':')) {
    before.remove_suffix(1);
    return std::ranges::none_of(before, [](char c) { return c != ' ' && is_printable(c); });
  }
  return next == '[' && before.ends_with("##");
}

std::string unicode_escape(char32_t unit) {
  return fmt::format("\\u{:04x}", static_cast<unsigned>(unit));
}

}  // namespace

std::string visible(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto byte = static_cast<std::uint8_t>(text[0]);
    const std::optional<char32_t> c = take_character(text);
    if (!c || (byte < 0x80 && !is_printable(byte)) || completes_log_command(shown, byte)) {
      shown += fmt::format("\\x{:02x}", byte);
    } else if (disturbs_layout(*c)) {
      shown += unicode_escape(*c);
    } else {
      append_utf8(shown, *c);
    }
  }
  return shown;
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  json +=
      take_while(text, [](char c) { return is_printable(c) && c != '"' && c != '\\' && c != '['; });
  while (!text.empty()) {
    const auto byte = static_cast<std::uint8_t>(text[0]);
    const std::optional<char32_t> c = take_character(text);
    if (!c) {
      json += fmt::format("\\\\x{:02x}", byte);
    } else if (byte == '"' || byte == '\\') {
      json += {'\\', static_cast<char>(byte)};
    } else if (is_printable(byte) && !completes_log_command(json, byte)) {
      json += static_cast<char>(byte);
    } else if (*c < kSupplementary) {
      json += unicode_escape(*c);
    } else {
      json += unicode_escape(kHighSurrogate + ((*c - kSupplementary) >> 10));
      json += unicode_escape(kLowSurrogate + (*c & 0x3FFU));
    }
  }
  return json + '"';
}

std::string markup(std::string_view text) {
  std::string escaped;
  for (const char c : visible(text)) {
    if (std::string_view("&<>\"'").find(c) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += c;
    }
  }
  return escaped;
}

}  // namespace pngvet
