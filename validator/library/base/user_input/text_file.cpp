#include "user_input/text_file.hpp"

#include "bytes/byte_reader.hpp"
#include "strings/unicode.hpp"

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
