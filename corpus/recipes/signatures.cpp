#include "recipes/recipes.hpp"

namespace corpus {
namespace {

/// The file with each byte replaced by what `convert` makes of it.
template <class Convert>
Data converted(const Data& file, Convert convert) {
  Data result;
  for (const char byte : file) {
    result += convert(static_cast<std::uint8_t>(byte));
  }
  return result;
}

Data with_replaced(Data file, std::string_view old, std::string_view replacement) {
  for (std::size_t at = file.find(old); at != Data::npos;
       at = file.find(old, at + replacement.size())) {
    file.replace(at, old.size(), replacement);
  }
  return file;
}

Data gzipped(const Data& file) {
  const Data stream = compress(file);
  Data ending = u32(file.size()) + u32(crc_of(file));
  std::ranges::reverse(ending);
  return "\x1F\x8B\x08" + zeros(7) + stream.substr(2, stream.size() - 6) + ending;
}

void add_other_formats(Cases& cases) {
  for (const Sample& sample : std::to_array<Sample>({
           {"jpeg", "\xFF\xD8\xFF\xE0" + u16(16) + ended("JFIF")},
           {"gif", "GIF89a" + zeros(7)},
           {"webp", "RIFF" + u32(0) + "WEBPVP8L"},
           {"avif", u32(20) + "ftypavif" + zeros(8)},
           {"heic", u32(20) + "ftypheic" + zeros(8)},
           {"bmp", "BM" + zeros(24)},
           {"tiff", "MM" + u16(42) + u32(8)},
           {"svg", "<?xml version=\"1.0\"?>\n<svg width=\"8\" height=\"8\"/>\n"},
           {"html", "\n<!DOCTYPE html><title>404 Not Found</title>\n"},
           {"pdf", "%PDF-1.4\n"},
           {"mng", "\x8AMNG\r\n\x1A\n" + u32(28) + "MHDR"},
           {"jng", "\x8BJNG\r\n\x1A\n" + u32(16) + "JHDR"},
           {"apple-double", u32(0x0005'1607) + u32(0x0002'0000) + "Mac OS X        " + u16(0)},
           {"icon", bytes({0, 0, 1, 0, 1, 0}) + zeros(16) + Png(kRgba8).bytes()},
       })) {
    cases
        .add(format("is-{}", sample.name),
             format("The start of a file in another format: {}", sample.name), sample.value)
        .breaks("signature.other-format");
  }
}

void add_transfer_damage(Cases& cases, const Data& file) {
  const auto latin1_as_utf8 = [](unsigned c) {
    return c < 128 ? u8(c) : bytes({0xC0 | c >> 6, 0x80 | (c & 63)});
  };
  for (const Sample& sample : std::to_array<Sample>({
           {"crlf-to-lf", with_replaced(file, "\r\n", "\n"), "converted-line-endings"},
           {"lf-to-crlf", with_replaced(file, "\n", "\r\n"), "converted-line-endings"},
           {"bare-lf-to-crlf", with_replaced(with_replaced(file, "\r\n", "\n"), "\n", "\r\n"),
            "converted-line-endings"},
           {"lf-to-cr", with_replaced(file, "\n", "\r"), "converted-line-endings"},
           {"cr-to-lf", with_replaced(file, "\r", "\n"), "converted-line-endings"},
           {"lf-to-crlf-twice", with_replaced(file, "\n", "\r\r\n"), "converted-line-endings"},
           {"seven-bit", converted(file, [](unsigned c) { return u8(c & 127); }),
            "high-bit-stripped"},
           {"latin1-to-utf8", converted(file, latin1_as_utf8), "re-encoded"},
           {"latin1-to-utf8-with-mark", "\xEF\xBB\xBF" + converted(file, latin1_as_utf8),
            "re-encoded"},
           {"replacement-characters",
            converted(file, [](unsigned c) { return c < 128 ? u8(c) : "\xEF\xBF\xBD"; }),
            "re-encoded"},
           {"utf16-little-endian",
            "\xFF\xFE" + converted(file, [](unsigned c) { return u16(c << 8); }), "re-encoded"},
           {"utf16-big-endian", "\xFE\xFF" + converted(file, u16), "re-encoded"},
           {"newline-first", '\n' + file, "leading-data"},
           {"byte-order-mark-first", "\xEF\xBB\xBF" + file, "leading-data"},
           {"http-headers-first", "HTTP/1.1 200 OK\r\nContent-Type: image/png\r\n\r\n" + file,
            "leading-data"},
           {"script-warning-first", "<html><b>Warning</b>: headers already sent\n" + file,
            "leading-data"},
           {"base64", "iVBORw0KGgoAAAANSUhEUgAAAAgAAAAICAIAAABLbSnc", "base64"},
           {"data-uri", "data:image/png;base64,iVBORw0KGgoAAAANSUhEUg==", "base64"},
           {"in-gzip", gzipped(file), "wrapped"},
           {"in-http-chunks", format("{:x}\r\n{}\r\n0\r\n\r\n", file.size(), file), "wrapped"},
           {"in-hexadecimal", converted(file, [](unsigned c) { return format("{:02x}", c); }),
            "wrapped"},
           {"git-link", "../images/logo.png", "git-link"},
           {"lfs-pointer",
            "version https://git-lfs.github.com/spec/v1\noid sha256:" + Data(64, '1') +
                "\nsize 90\n",
            "lfs-pointer"},
       })) {
    cases
        .add(sample.name, format("A PNG after an accident in storage or transfer: {}", sample.name),
             sample.value)
        .breaks(format("signature.{}", sample.rule));
  }
}

}  // namespace

void add_signatures(Cases& cases) {
  const Data file = Png(kRgb8).bytes();
  cases.section("signature", "signature");
  cases.add("empty", "A file of no bytes", Data()).breaks("signature.empty");
  for (std::size_t index = 0; index < kSignature.size(); ++index) {
    cases
        .add(format("wrong-byte-{}", index),
             format("Byte {} of the signature is wrong; all eight count", index),
             Data(file).replace(index, 1, "?"))
        .breaks("signature.mismatch");
  }
  cases.add("missing", "The file starts with IHDR", file.substr(8)).breaks("signature.mismatch");
  cases
      .add("apple-cgbi", "Apple's CgBI chunk comes first",
           Png(kRgba8).before("IHDR", {"CgBI", u32(0x5000'2002)}))
      .breaks("signature.cgbi")
      .must_reject();
  add_other_formats(cases);
  add_transfer_damage(cases, file);
}

}  // namespace corpus
