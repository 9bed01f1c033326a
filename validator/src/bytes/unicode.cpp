#include "bytes/unicode.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include <fmt/format.h>

#include "bytes/ascii.hpp"
#include "bytes/byte_reader.hpp"
#include "bytes/utf8.hpp"

namespace pngvet {
namespace {

constexpr char32_t kHighSurrogate = 0xD800;
constexpr char32_t kLowSurrogate = 0xDC00;
constexpr char32_t kSupplementary = 0x10000;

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

std::string utf16_to_utf8(std::string_view units, std::endian order) {
  if (units.size() % 2 != 0) {
    throw std::invalid_argument("the file is UTF-16 that ends inside a character");
  }
  std::string text;
  ByteReader reader(as_bytes(units), order);
  while (!reader.rest().empty()) {
    char32_t c = reader.u16();
    if (c >> 11 == kHighSurrogate >> 11) {
      const char32_t low = reader.u16();
      if (c >= kLowSurrogate || low >> 10 != kLowSurrogate >> 10) {
        throw std::invalid_argument("the file is UTF-16 with an unpaired surrogate");
      }
      c = kSupplementary + ((c - kHighSurrogate) << 10) + (low - kLowSurrogate);
    }
    append_utf8(text, c);
  }
  return text;
}

}  // namespace

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  const unsigned following = code_point < 0x800 ? 1 : code_point < kSupplementary ? 2 : 3;
  text += static_cast<char>(0xFF80U >> following | code_point >> (6 * following));
  for (unsigned i = following; i > 0; --i) {
    text += static_cast<char>(0x80U | (code_point >> (6 * (i - 1)) & 0x3FU));
  }
}

std::string latin1_to_utf8(std::string_view latin1) {
  std::string text;
  for (const std::uint8_t byte : as_bytes(latin1)) {
    append_utf8(text, byte);
  }
  return text;
}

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

std::string decode_text_file(std::string_view file) {
  using namespace std::string_view_literals;
  if (file.starts_with("\xFF\xFE\0\0"sv) || file.starts_with("\0\0\xFE\xFF"sv)) {
    throw std::invalid_argument("the file is UTF-32; save it as UTF-8");
  }
  if (file.starts_with("\xFF\xFE")) {
    return utf16_to_utf8(file.substr(2), std::endian::little);
  }
  if (file.starts_with("\xFE\xFF")) {
    return utf16_to_utf8(file.substr(2), std::endian::big);
  }
  if (file.size() >= 4 && ((file[0] == 0 && file[2] == 0) || (file[1] == 0 && file[3] == 0))) {
    throw std::invalid_argument(
        "the file looks like UTF-16 without a byte order mark; save it as UTF-8");
  }
  return std::string(file.starts_with("\xEF\xBB\xBF") ? file.substr(3) : file);
}

}  // namespace pngvet
