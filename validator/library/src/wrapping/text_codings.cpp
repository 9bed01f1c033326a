// The ways in which programs print bytes as text.

#include <array>

#include "bytes/ascii.hpp"
#include "wrapping/layer.hpp"

namespace pngvet {
namespace {

constexpr unsigned kNoDigit = 64;

/// For both alphabets of RFC 4648.
constexpr auto kBase64Digits = [] {
  constexpr std::string_view kAlphabet =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/-_";
  std::array<std::uint8_t, 256> digits{};
  digits.fill(kNoDigit);
  for (std::size_t place = 0; place < kAlphabet.size(); ++place) {
    digits.at(static_cast<std::uint8_t>(kAlphabet[place])) =
        static_cast<std::uint8_t>(place < kNoDigit ? place : place - 2);
  }
  return digits;
}();

bool is_base64_digit(char c) {
  return kBase64Digits.at(static_cast<std::uint8_t>(c)) != kNoDigit;
}

/// A form's decoder turns each plus into a space. Spaces that break the text into equal lines, or
/// that stand beside a plus, have another cause.
bool has_spaces_for_pluses(std::string_view text) {
  constexpr std::size_t kShortestLine = 60;
  constexpr std::size_t kSample = 4096;
  text = text.substr(0, kSample);
  text = take_while(text, [](char c) { return is_base64_digit(c) || is_space(c) || c == '\\'; });
  if (text.find_first_of("+-_") != std::string_view::npos) {
    return false;
  }
  const std::size_t line = take_while(text, is_base64_digit).size();
  bool is_in_lines = line >= kShortestLine && line % 4 == 0;
  while (is_in_lines && !take_while(text, is_space).empty()) {
    const std::size_t size = take_while(text, is_base64_digit).size();
    is_in_lines = size == line || (size < line && text.size() <= 2);
  }
  return !is_in_lines;
}

/// Takes what follows a backslash, as Python, JavaScript, Ruby, Go, C and PostgreSQL write it.
std::optional<unsigned> take_escape(std::string_view& text) {
  constexpr std::string_view kLetters = "abtnvfre";
  constexpr std::string_view kMeanings = "\a\b\t\n\v\f\r\x1B";
  if (take_prefix(text, "x")) {
    return take_number(text, 16, 2, 2);
  }
  if (take_prefix(text, "u")) {
    return take_number(text, 16, 4, 4);
  }
  if (text.empty() || is_digit(text[0])) {
    return take_number(text, 8, 1, 3);
  }
  const std::size_t letter = kLetters.find(text[0]);
  const char meaning = letter == std::string_view::npos ? text[0] : kMeanings[letter];
  text.remove_prefix(1);
  return static_cast<std::uint8_t>(meaning);
}

/// Takes one character of a text that may be escaped. Empty at the end.
std::optional<unsigned> take_character(std::string_view& text) {
  if (text.empty()) {
    return std::nullopt;
  }
  const auto first = static_cast<std::uint8_t>(text[0]);
  text.remove_prefix(1);
  return first == '\\' ? take_escape(text) : first;
}

/// A byte from -128 to 255, in decimal or after "0x".
std::optional<unsigned> take_listed_byte(std::string_view& text) {
  const bool is_negative = take_prefix(text, "-");
  const std::optional<unsigned> number = take_prefix(text, "0x") || take_prefix(text, "0X")
                                             ? take_number(text, 16, 1, 2)
                                             : take_number(text, 10, 1, 3);
  if (number > UINT8_MAX || (!text.empty() && (is_letter(text[0]) || is_digit(text[0])))) {
    return std::nullopt;
  }
  return is_negative && number ? 256 - *number : number;
}

}  // namespace

bool is_text(std::string_view bytes) {
  return std::ranges::none_of(as_bytes(bytes), [](std::uint8_t byte) {
    return byte < ' ' && !is_space(byte) && byte != 0x1B;
  });
}

// A string literal has percent signs by chance, but it also has backslashes.
bool fits_percents(std::string_view text) {
  const bool has_backslash = text.find('\\') != std::string_view::npos;
  bool has_escape = false;
  for (std::string_view rest = text; take_until(rest, "%"), rest.size() >= 2;) {
    const bool is_escape = take_number(rest, 16, 2, 2).has_value();
    if (!is_escape && has_backslash) {
      return false;
    }
    has_escape = has_escape || is_escape;
  }
  return has_escape && is_text(text) && text.find("\\x") == std::string_view::npos;
}

std::string_view undo_percents(std::string_view text, Contents& contents) {
  // A form has a plus for each space, and so escapes each true plus.
  const auto has = [text](std::string_view part) {
    return text.find(part) != std::string_view::npos;
  };
  const bool is_from_form = has("%89PNG") && !has("%20") && (has("%2B") || has("%2b"));
  while (!text.empty()) {
    const auto first = static_cast<std::uint8_t>(text[0]);
    text.remove_prefix(1);
    const unsigned plain = first == '+' && is_from_form ? ' ' : first;
    contents.put(first == '%' ? take_number(text, 16, 2, 2).value_or(first) : plain);
  }
  return {};
}

bool fits_byte_list(std::string_view text) {
  return is_digit(text[0]) || text[0] == '-' || text.starts_with("\"0\":");
}

std::string_view undo_byte_list(std::string_view text, Contents& contents) {
  for (std::string_view rest = text; !contents.is_over(); text = rest) {
    // JSON writes a typed array as an object, with each byte's index for its key.
    if (take_prefix(rest, "\"") &&
        (take_while(rest, is_digit).empty() || !take_prefix(rest, "\":"))) {
      break;
    }
    take_while(rest, is_space);
    const std::optional<unsigned> byte = take_listed_byte(rest);
    if (!byte) {
      break;
    }
    contents.put(*byte);
    take_while(rest, [](char c) { return c == ',' || is_space(c); });
  }
  return text;
}

bool fits_hexadecimal(std::string_view text) {
  return text.starts_with("\\x") || take_number(text, 16, 1, 1);
}

std::string_view undo_hexadecimal(std::string_view text, Contents& contents) {
  if (!take_prefix(text, "\\x") && !take_prefix(text, "0x")) {
    take_prefix(text, "0X");
  }
  for (std::optional<unsigned> byte; !contents.is_over() && (byte = take_number(text, 16, 2, 2));) {
    contents.put(*byte);
    take_while(text, [](char c) { return c == '-' || c == ':' || is_space(c); });
  }
  return text;
}

bool fits_base64(std::string_view text) {
  return is_base64_digit(text[0]) || text.starts_with("\\/");
}

std::string_view undo_base64(std::string_view text, Contents& contents) {
  const bool has_lost_pluses = has_spaces_for_pluses(text);
  unsigned bits = 0;
  unsigned count = 0;
  for (std::string_view rest = text; !contents.is_over(); text = rest) {
    // JSON may escape line breaks, slashes and pluses.
    unsigned character = std::min(take_character(rest).value_or(0), unsigned{UINT8_MAX});
    character = character == ' ' && has_lost_pluses ? '+' : character;
    if (const unsigned digit = kBase64Digits.at(character); digit != kNoDigit) {
      bits = (bits << 6 | digit) & 0xFFFFU;
      count += 6;
      if (count >= 8) {
        count -= 8;
        contents.put(bits >> count);
      }
    } else if (!is_space(static_cast<int>(character))) {
      break;
    }
  }
  take_while(text, [](char c) { return c == '='; });
  return text;
}

// A short string is only a neighbour of the file, such as another member of a JSON object.
bool fits_escapes(std::string_view text) {
  if (text[0] != '"' && text[0] != '\'' && text[0] != '\\') {
    return false;
  }
  constexpr std::size_t kSample = 4096;
  text = text.substr(0, kSample);
  Contents nothing({}, kSample);
  const std::size_t size = text.size() - undo_escapes(text, nothing).size();
  return 2 * size >= text.size() && text.find('\\') < size;
}

std::string_view undo_escapes(std::string_view text, Contents& contents) {
  const char quote = text[0] == '\\' ? '\n' : text[0];
  text.remove_prefix(quote == '\n' ? 0 : 1);
  while (!text.empty() && text[0] != quote && !contents.is_over()) {
    const unsigned character = take_character(text).value_or(UINT16_MAX);
    contents.has_lost_bytes = contents.has_lost_bytes || character == 0xFFFD;
    contents.put(character);
  }
  return text;
}

}  // namespace pngvet
