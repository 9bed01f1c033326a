#include "bytes/unicode.hpp"

#include "bytes/byte_reader.hpp"

namespace pngvet {
namespace {

Outcome<std::string> utf16_to_utf8(std::string_view units, std::endian order) {
  if (units.size() % 2 != 0) {
    return Mistake{"the file is UTF-16 that ends inside a character"};
  }
  std::string text;
  ByteReader reader(as_bytes(units), order);
  while (!reader.rest().empty()) {
    char32_t c = reader.u16();
    if (c >> 11 == kHighSurrogate >> 11) {
      const char32_t low = reader.u16();
      if (c >= kLowSurrogate || low >> 10 != kLowSurrogate >> 10) {
        return Mistake{"the file is UTF-16 with an unpaired surrogate"};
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

Outcome<std::string> decode_text_file(std::string_view file) {
  using namespace std::string_view_literals;
  if (file.starts_with("\xFF\xFE\0\0"sv) || file.starts_with("\0\0\xFE\xFF"sv)) {
    return Mistake{"the file is UTF-32; save it as UTF-8"};
  }
  if (file.starts_with("\xFF\xFE")) {
    return utf16_to_utf8(file.substr(2), std::endian::little);
  }
  if (file.starts_with("\xFE\xFF")) {
    return utf16_to_utf8(file.substr(2), std::endian::big);
  }
  if (file.size() >= 4 && ((file[0] == 0 && file[2] == 0) || (file[1] == 0 && file[3] == 0))) {
    return Mistake{"the file looks like UTF-16 without a byte order mark; save it as UTF-8"};
  }
  return std::string(file.starts_with("\xEF\xBB\xBF") ? file.substr(3) : file);
}

}  // namespace pngvet
