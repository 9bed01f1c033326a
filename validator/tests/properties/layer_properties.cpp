#include <functional>

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "generators.hpp"
#include "pngvet/repair.hpp"
#include "strings/unicode.hpp"

namespace pngvet::test {
namespace {

Data with_each_byte(const Data& data, const std::function<Data(unsigned)>& spell) {
  Data text;
  for (const std::uint8_t byte : as_bytes(data)) {
    text += spell(byte);
  }
  return text;
}

Data in_base64(const Data& data) {
  const Data alphabet = Data("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789") +
                        any_of(std::array{"+/", "-_", " /"});
  Data text;
  for (std::size_t bit = 0; bit < 8 * data.size(); bit += 6) {
    const unsigned pair = corpus::byte_at(data, bit / 8) << 8 |
                          (bit / 8 + 1 < data.size() ? corpus::byte_at(data, bit / 8 + 1) : 0);
    text += alphabet[pair >> (10 - bit % 8) & 63U];
  }
  return any_of(std::array{"", "data:image/png;base64,"}) + text +
         Data((4 - text.size() % 4) % 4, '=');
}

Data in_http_chunks(const Data& data) {
  const std::size_t size = any_number(8, 700);
  Data body;
  for (std::size_t at = 0; at < data.size(); at += size) {
    body += fmt::format("{:x}{}\r\n{}\r\n", data.substr(at, size).size(),
                        size % 2 == 0 ? ";a=b" : "", data.substr(at, size));
  }
  return body + "0\r\n\r\n";
}

Data in_any_layer(const Data& data) {
  switch (any_number(0, 9)) {
    case 0:
      return corpus::deflate_with_zlib(data, {.window_bits = 16 + 15});
    case 1:
      return in_http_chunks(data);
    case 2:
      return fmt::format(
          "--{0}\r\nContent-Disposition: form-data; filename=\"a\"\r\n\r\n{1}\r\n--{0}--\r\n",
          data.size(), data);
    case 3:
      return in_base64(data);
    case 4:
      return with_each_byte(data, [](unsigned byte) { return fmt::format("%{:02X}", byte); });
    case 5:
      return "\\x" +
             with_each_byte(data, [](unsigned byte) { return fmt::format("{:02x}", byte); });
    case 6:
      return '[' + with_each_byte(data, [](unsigned byte) { return fmt::format("{},", byte); }) +
             ']';
    case 7:
      return "b'" +
             with_each_byte(data, [](unsigned byte) { return fmt::format("\\x{:02x}", byte); }) +
             '\'';
    case 8:
      return "\xFE\xFF" + with_each_byte(data, corpus::u16);
    default:
      return with_each_byte(data, [](unsigned byte) {
        Data character;
        append_utf8(character, byte);
        return character;
      });
  }
}

RC_GTEST_PROP(LayerProperties, OneLayerIsAlwaysUndone, ()) {
  const Data file = any_image().bytes();
  RC_ASSERT(Data(as_text(repair(as_bytes(in_any_layer(file))).file)) == file);
}

RC_GTEST_PROP(LayerProperties, SeveralLayersGiveTheSamePixelsOrARefusal, ()) {
  const Png png = any_image();
  Data file = png.bytes();
  for (unsigned layers = any_number(2, 4); layers > 0 && file.size() < 50'000; --layers) {
    file = in_any_layer(file);
    if (any_number(0, 9) == 0) {
      file[any_number(0, static_cast<unsigned>(file.size() - 1))] = 'A';
    }
  }
  const Cleaned result = repair(as_bytes(file));
  RC_TAG(std::string(name_of(result.status)));
  RC_ASSERT(result.status == Cleaned::Status::damaged ||
            decode_frames(result.file) == expected_frames(png));
  RC_ASSERT(check_in_pieces(as_bytes(file), any_number(1, 5000)) == check(as_bytes(file)));
}

}  // namespace
}  // namespace pngvet::test
