#include "strings/unicode.hpp"

namespace pngvet {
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

}  // namespace pngvet
