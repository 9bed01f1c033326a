#include "wrapping/formats.hpp"

#include <algorithm>
#include <array>

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

using namespace std::string_view_literals;

struct Marker {
  std::string_view bytes;
  std::string_view format;
  std::size_t offset = 0;
};

constexpr auto kMagicNumbers = std::to_array<Marker>({
    {"\xFF\xD8\xFF", "a JPEG image"},
    {"GIF87a", "a GIF image"},
    {"GIF89a", "a GIF image"},
    {"WEBP", "a WebP image", 8},
    {"ftypavi", "an AVIF image", 4},
    {"ftyphe", "a HEIC image", 4},
    {"ftypmif1", "an AVIF or HEIC image", 4},
    {"ftypmsf1", "an AVIF or HEIC image", 4},
    {"ftyp", "an MP4 or QuickTime file", 4},
    {"II*\0"sv, "a TIFF image"},
    {"MM\0*"sv, "a TIFF image"},
    {"II+\0"sv, "a TIFF image"},
    {"MM\0+"sv, "a TIFF image"},
    {"\x8AMNG", "an MNG animation"},
    {"\x8BJNG", "a JNG image"},
    {"\xFF\x0A", "a JPEG XL image"},
    {"JXL \r\n\x87\n", "a JPEG XL image", 4},
    {"jP  \r\n\x87\n", "a JPEG 2000 image", 4},
    {"8BPS", "a Photoshop document"},
    {"qoif", "a QOI image"},
    {"%PDF-", "a PDF document"},
    {"[Content_Types].xml", "a ZIP archive (an Office document)", 30},
    {"mimetypeapplication/", "a ZIP archive (an OpenDocument or EPUB file)", 30},
    {"PK\3\4", "a ZIP archive"},
    {"Rar!\x1A\x07", "a RAR archive"},
    {"7z\xBC\xAF\x27\x1C", "a 7-Zip archive"},
    {"\x1F\x8B\x08", "a gzip archive"},
    {"\xFD\x37zXZ", "an xz archive"},
    {"\x28\xB5\x2F\xFD", "a Zstandard archive"},
    {"BZh", "a bzip2 archive"},
    {"ustar", "a tar archive", 257},
    {"\177ELF", "an ELF executable"},
    {"MZ", "a Windows executable"},
    {"#!", "a script"},
    {"BM", "a BMP image"},
    {"\0\0\1\0"sv, "a Windows icon"},
    {"\0\0\2\0"sv, "a Windows cursor"},
    {"icns\0"sv, "a macOS icon"},
    {"\0\5\x16\7"sv, "an AppleDouble file (macOS's attributes of another file)"},
    {"\xD0\xCF\x11\xE0", "an Office document of the old kind"},
    {"{\\rtf", "an RTF document"},
});

/// Of text formats, in lower case. HTML comes first because a page may hold the others.
constexpr auto kMarkupMarkers = std::to_array<Marker>({
    {"<?php", "a PHP script"},
    {"<!doctype html", "an HTML page"},
    {"<html", "an HTML page"},
    {"<head", "an HTML page"},
    {"<body", "an HTML page"},
    {"<svg", "an SVG image"},
    {"<script", "a script"},
    {"<?=", "a PHP script"},
    {"<?xml", "an XML document"},
});

constexpr auto kArchiveMarkers = std::to_array<Marker>({
    {"PK\3\4", "a ZIP archive"},
    {"PK\5\6", "a ZIP archive"},
    {"Rar!\x1A\x07", "a RAR archive"},
});

std::string_view find_markup(std::string_view text) {
  const auto same_letter = [](char found, char wanted) { return to_lower(found) == wanted; };
  for (const Marker& marker : kMarkupMarkers) {
    if (std::search(text.begin(), text.end(), marker.bytes.begin(), marker.bytes.end(),
                    same_letter) != text.end()) {
      return marker.format;
    }
  }
  return {};
}

}  // namespace

std::string_view identify_format(Bytes start) {
  const std::string_view text = as_text(start);
  for (const Marker& magic : kMagicNumbers) {
    if (text.size() > magic.offset && text.substr(magic.offset).starts_with(magic.bytes)) {
      return magic.format;
    }
  }
  return is_markup(start) ? find_markup(text) : "";
}

bool is_picture(Bytes start) {
  const std::string_view format = identify_format(start);
  return as_text(start).starts_with(kSignature) || format.ends_with("image") ||
         as_text(start).substr(0, 8).ends_with("ftyp");
}

bool is_markup(Bytes start) {
  const std::string_view text = as_text(start);
  const std::size_t first = text.find_first_not_of("\xEF\xBB\xBF \t\r\n");
  return first != std::string_view::npos && text[first] == '<';
}

std::string_view find_embedded_format(Bytes bytes) {
  const std::string_view text = as_text(bytes);
  for (const Marker& marker : kArchiveMarkers) {
    if (text.find(marker.bytes) != std::string_view::npos) {
      return marker.format;
    }
  }
  return find_markup(text);
}

}  // namespace pngvet
