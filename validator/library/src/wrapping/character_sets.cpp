// A program has read the bytes as Latin-1 or Windows-1252, and saved that text in Unicode.

#include <array>

#include "bytes/byte_reader.hpp"
#include "strings/utf8.hpp"
#include "wrapping/layer.hpp"

namespace pngvet {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;

/// What Windows-1252 has for the bytes from 0x80. Where it has nothing, Windows keeps the number.
constexpr std::array<char32_t, 32> kWindows1252{
    0x20AC, 0x81,   0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x8D,   0x017D, 0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x9D,   0x017E, 0x0178};

// Either character set can be meant at once, since they have no character in different places.
void put_character(char32_t character, Contents& contents) {
  if (character <= UINT8_MAX) {
    contents.put(character);
  } else if (character != kByteOrderMark || contents.size() > 0) {
    const auto place =
        static_cast<unsigned>(std::ranges::find(kWindows1252, character) - kWindows1252.begin());
    contents.has_lost_bytes = contents.has_lost_bytes || place == kWindows1252.size();
    contents.put(0x80 + place);
  }
}

/// Without a mark, the order shows in the zeros of the first letters.
std::optional<std::endian> order_of_utf16(std::string_view text) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    ByteReader units(as_bytes(text), order);
    if (units.u16() == kByteOrderMark) {
      return order;
    }
  }
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    ByteReader units(as_bytes(text), order);
    unsigned letters = 0;
    for (int count = 0; count < 8; ++count) {
      const unsigned unit = units.u16();
      letters += unit > 0 && unit <= UINT8_MAX ? 1U : 0U;
    }
    if (letters >= 6) {
      return order;
    }
  }
  return std::nullopt;
}

}  // namespace

// Text that merely has a letter outside ASCII, such as a name in a JSON object, is left as it is.
bool fits_utf8(std::string_view text) {
  Utf8Decoder decoder;
  const auto is_high = [](char c) { return static_cast<std::uint8_t>(c) >= 0x80; };
  const std::size_t name = text.substr(0, 64).find("PNG");
  const bool has_bytes =
      !is_text(text) || (name != std::string_view::npos && name > 0 && is_high(text[name - 1]));
  return has_bytes && std::ranges::any_of(text, is_high) &&
         std::ranges::none_of(as_bytes(text), [&](std::uint8_t byte) {
           return decoder.push(byte) == Utf8Decoder::Result::invalid;
         });
}

std::string_view undo_utf8(std::string_view text, Contents& contents) {
  Utf8Decoder decoder;
  for (const std::uint8_t byte : as_bytes(text)) {
    if (decoder.push(byte) == Utf8Decoder::Result::character) {
      put_character(decoder.code_point(), contents);
    }
  }
  return {};
}

bool fits_utf16(std::string_view text) {
  return order_of_utf16(text).has_value();
}

std::string_view undo_utf16(std::string_view text, Contents& contents) {
  ByteReader units(as_bytes(text), order_of_utf16(text).value_or(std::endian::little));
  while (units.rest().size() >= 2) {
    put_character(units.u16(), contents);
  }
  return as_text(units.rest());
}

}  // namespace pngvet
