#include "embedded/php_syntax.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

enum class Expecting : std::uint8_t { statement, operand, operation, error, anything };

Expecting after_word(std::string_view word) {
  // An expression may follow these, or a word that a number runs into, such as AND.
  static constexpr auto kKeywords =
      std::to_array<std::string_view>({"BREAK", "CASE", "CLONE", "CONTINUE", "DO", "ECHO", "ELSE",
                                       "INCLUDE", "PRINT", "REQUIRE", "RETURN", "THROW", "YIELD"});
  if (!take_while(word, is_digit).empty() && !word.empty()) {
    return std::string_view("ABEIOX").find(word[0]) == std::string_view::npos ? Expecting::error
                                                                              : Expecting::anything;
  }
  return std::ranges::count(kKeywords, word) > 0 ? Expecting::anything : Expecting::operation;
}

Expecting after_comparison(std::string_view signs, Expecting before) {
  static constexpr auto kOperators =
      std::to_array<std::string_view>({"<", ">", "<=", ">=", "<>", "<<", ">>", "==", "===", "<=>"});
  if (signs.find("<<<") != std::string_view::npos) {
    return Expecting::anything;
  }
  return before == Expecting::operation && std::ranges::count(kOperators, signs) > 0
             ? Expecting::operand
             : Expecting::error;
}

Expecting take_token(std::string_view& code, Expecting before) {
  if (const auto word = take_while(code, [](char c) { return is_digit(c) || is_upper(c); });
      !word.empty()) {
    return after_word(word);
  }
  if (const auto signs = take_while(code, [](char c) { return c >= '<' && c <= '>'; });
      !signs.empty()) {
    return after_comparison(signs, before);
  }
  const char sign = code[0];
  if (std::string_view(",)*]}%^|&").find(sign) != std::string_view::npos &&
      before != Expecting::operation) {
    return Expecting::error;
  }
  if (code.starts_with("?>") || std::string_view(":;?@").find(sign) == std::string_view::npos) {
    return Expecting::anything;
  }
  const bool is_pair = code.starts_with("??") || code.starts_with("?:") || code.starts_with("::");
  code.remove_prefix(is_pair ? 2 : 1);
  if (sign == '@') {
    return before == Expecting::operation ? Expecting::error : Expecting::operand;
  }
  if (sign == ';') {
    return before == Expecting::operand ? Expecting::error : Expecting::statement;
  }
  // A colon may end a label.
  return before != Expecting::operation ? Expecting::error
         : sign == ':' && !is_pair      ? Expecting::statement
                                        : Expecting::operand;
}

}  // namespace

bool is_php_syntax_error(std::string_view code) {
  Expecting state = Expecting::statement;
  while (!code.empty() && state != Expecting::error && state != Expecting::anything) {
    state = take_token(code, state);
  }
  return state == Expecting::error;
}

}  // namespace pngvet
