#include "repair/wrapping.hpp"

#include <algorithm>
#include <charconv>

#include "bytes/ascii.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

constexpr std::string_view kSignatureStart = kSignature.substr(0, 4);
constexpr std::string_view kBase64Signature = "iVBOR";
/// A MacBinary header has this size. After a longer binary prefix, the PNG is more likely a part of
/// another file, such as its preview.
constexpr std::size_t kLongestBinaryPrefix = 128;

bool may_precede(std::string_view prefix) {
  return prefix.size() <= kLongestBinaryPrefix || std::ranges::none_of(prefix, [](char c) {
           return static_cast<std::uint8_t>(c) < ' ' && !is_space(c) && c != '\x1B';
         });
}

/// Undoes the escapes of a URI, and keeps a percent sign that starts none.
std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (; !text.empty(); text.remove_prefix(1)) {
    std::uint8_t byte = 0;
    if (text.size() >= 3 && text[0] == '%' &&
        std::from_chars(text.data() + 1, text.data() + 3, byte, 16).ptr == text.data() + 3) {
      decoded += static_cast<char>(byte);
      text.remove_prefix(2);
    } else {
      decoded += text[0];
    }
  }
  return decoded;
}

/// Reads either alphabet of RFC 4648, up to the first character that belongs to neither.
Buffer base64_decoded(std::string_view text) {
  constexpr std::string_view kAlphabet =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-_";
  Buffer bytes;
  unsigned bits = 0;
  unsigned count = 0;
  for (; !text.empty(); text.remove_prefix(1)) {
    // JSON writes line breaks, and may write slashes, with a backslash.
    if (text.starts_with("\\n") || text.starts_with("\\r")) {
      text.remove_prefix(1);
    } else if (!is_space(text[0]) && !text.starts_with("\\/")) {
      const std::size_t place = kAlphabet.find(text[0]);
      if (place == std::string_view::npos) {
        break;
      }
      bits = (bits << 6 | static_cast<unsigned>(place < 64 ? place : place - 2)) & 0xFFFFU;
      count += 6;
      if (count >= 8) {
        count -= 8;
        bytes.push_back(static_cast<std::uint8_t>(bits >> count));
      }
    }
  }
  return bytes;
}

}  // namespace

Buffer unwrap(Bytes file, ChangeLog& log) {
  std::string_view text = as_text(file);
  std::string unescaped;
  if (const std::size_t uri = text.substr(0, kLongestBinaryPrefix).find("data:");
      uri < text.find(kSignatureStart) && text.substr(0, 16).find("IHDR") == std::string::npos) {
    unescaped = percent_decoded(text);
    text = unescaped;
  }
  const std::size_t start = std::min(text.find(kSignatureStart), text.find(kBase64Signature));
  const bool starts_with_header = text.size() >= 16 && text.substr(12, 4) == "IHDR";
  if (start == std::string_view::npos || starts_with_header ||
      !may_precede(text.substr(0, start))) {
    return {file.begin(), file.end()};
  }
  text.remove_prefix(start);
  if (text.starts_with(kBase64Signature)) {
    log.note(unescaped.empty() ? "decoded the base64" : "decoded the data URI");
    return base64_decoded(text);
  }
  if (start > 0) {
    log.note(unescaped.empty()
                 ? fmt::format("removed {} before the signature", counted(start, "byte"))
                 : "decoded the data URI");
  }
  return {as_bytes(text).begin(), as_bytes(text).end()};
}

bool restore_signature(Buffer& file, ChangeLog& log) {
  using namespace std::string_view_literals;
  if (as_text(file).starts_with(kSignature)) {
    return true;
  }
  const std::size_t header = as_text(file).substr(0, 3 * kSignature.size()).find("\0\0\0\rIHDR"sv);
  if (header == std::string_view::npos) {
    return false;
  }
  file.erase(file.begin(), file.begin() + static_cast<std::ptrdiff_t>(header));
  file.insert(file.begin(), kSignature.begin(), kSignature.end());
  log.note("restored the signature");
  return true;
}

}  // namespace pngvet
