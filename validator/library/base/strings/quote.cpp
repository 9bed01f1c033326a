#include "strings/quote.hpp"

#include <array>

#include "bytes/ascii.hpp"

namespace pngvet {

ShortText<63> quote(Bytes bytes) {
  constexpr std::size_t kShown = 48;
  ShortText<63> text("\"");
  for (const char c : as_text(bytes)) {
    if (text.view().size() > kShown) {
      text.append("...");
      break;
    }
    if (is_printable(c) && c != '"' && c != '\\') {
      text.append({&c, 1});
    } else {
      // Formatting each byte would be half the cost of a flood of small faulty chunks.
      constexpr std::string_view kDigits = "0123456789abcdef";
      const auto byte = static_cast<std::uint8_t>(c);
      const std::array escaped{'\\', 'x', kDigits[byte >> 4], kDigits[byte & 15U]};
      text.append({escaped.data(), escaped.size()});
    }
  }
  text.append("\"");
  return text;
}

Message format_message(fmt::string_view format, fmt::format_args arguments) {
  std::array<char, Message::kCapacity> buffer;
  const auto result = fmt::vformat_to_n(buffer.data(), buffer.size(), format, arguments);
  return Message({buffer.data(), std::min(result.size, buffer.size())});
}

Message counted(std::uint64_t count, std::string_view noun, std::string_view plural) {
  if (count != 1 && !plural.empty()) {
    return message("{} {}", count, plural);
  }
  return message("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace pngvet
