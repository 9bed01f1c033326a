#include "documents/html.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "strings/escape.hpp"
#include "writing/chunk_writer.hpp"
#include "writing/compress.hpp"

namespace pngvet::documents {
namespace {

constexpr std::string_view kBaseStyle = R"(
:root{color-scheme:light dark;--fg:#1c2128;--bg:#fff;--soft:#f3f5f7;--line:#cfd6dd;--dim:#566270;
--bad:#b3261e;--warn:#855a00;--good:#176b34;--link:#0b57d0}
@media(prefers-color-scheme:dark){:root{--fg:#e4e8ec;--bg:#14181d;--soft:#1f252c;--line:#3a444f;
--dim:#a3aeba;--bad:#ff9187;--warn:#e8bd5e;--good:#6fd48f;--link:#8ab4f8}}
*{box-sizing:border-box}
body{font:16px/1.5 system-ui,sans-serif;color:var(--fg);background:var(--bg);max-width:62rem;
margin:0 auto;padding:1rem;overflow-wrap:anywhere}
h1{font-size:1.5rem;margin:.5rem 0}h2{font-size:1.2rem;margin:2rem 0 .5rem}
a{color:var(--link)}code,pre{font:13px/1.45 ui-monospace,monospace}
pre{background:var(--soft);padding:.5rem;border-radius:4px;overflow-x:auto;margin:.4rem 0}
table{border-collapse:collapse}
th,td{text-align:left;padding:.25rem .6rem;border-bottom:1px solid var(--line);vertical-align:top}
.scroll{overflow-x:auto;overflow-wrap:normal}.dim{color:var(--dim)}
.bad{color:var(--bad)}.warn{color:var(--warn)}.good{color:var(--good)}
img{image-rendering:pixelated;max-width:100%;border:1px solid var(--line);
background:repeating-conic-gradient(#bbb 0 25%,#fff 0 50%) 0 0/12px 12px}
)";

std::string base64(Bytes bytes) {
  constexpr std::string_view kDigits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  while (!bytes.empty()) {
    const Bytes group = take(bytes, 3);
    unsigned bits = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      bits = bits << 8 | (i < group.size() ? group[i] : 0U);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      text += i <= group.size() ? kDigits[bits >> (18 - 6 * i) & 63U] : '=';
    }
  }
  return text;
}

}  // namespace

std::string html_page(std::string_view title, std::string_view style, std::string_view body) {
  return fmt::format(R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
 content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{}</title>
<style>{}{}</style>
</head>
<body>
{}</body>
</html>
)",
                     markup(title), kBaseStyle, style, body);
}

std::string picture_uri(const Image& image, std::uint32_t longest_side) {
  const std::uint32_t step = (std::max(image.width, image.height) - 1) / longest_side + 1;
  std::vector<std::uint8_t> rows;
  for (std::uint32_t y = 0; y < image.height; y += step) {
    rows.push_back(0);
    for (std::uint32_t x = 0; x < image.width; x += step) {
      for (const unsigned sample : image.pixel(x, y)) {
        rows.push_back(static_cast<std::uint8_t>(sample >> (image.depth - 8)));
      }
    }
  }
  std::vector<std::uint8_t> header;
  append_u32(header, (image.width - 1) / step + 1);
  append_u32(header, (image.height - 1) / step + 1);
  header.insert(header.end(), {8, 6, 0, 0, 0});
  Buffer file(kSignature.begin(), kSignature.end());
  append_chunk(file, "IHDR", header);
  append_chunk(file, "IDAT", compress(rows, 6));
  append_chunk(file, "IEND", {});
  return "data:image/png;base64," + base64(file);
}

}  // namespace pngvet::documents
