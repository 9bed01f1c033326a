#include "embedded/php_syntax.hpp"

#include <algorithm>
#include <array>

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;
constexpr std::uint64_t kBrace = 3;

bool is_word_byte(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || static_cast<std::uint8_t>(c) >= 0x80;
}

/// These can stand next to another word or to an operand. The names of casts are among them.
bool is_keyword(std::string_view word) {
  static constexpr auto kKeywords = std::to_array<std::string_view>({"__halt_compiler",
                                                                     "abstract",
                                                                     "and",
                                                                     "array",
                                                                     "as",
                                                                     "binary",
                                                                     "bool",
                                                                     "boolean",
                                                                     "break",
                                                                     "case",
                                                                     "catch",
                                                                     "class",
                                                                     "clone",
                                                                     "const",
                                                                     "continue",
                                                                     "declare",
                                                                     "default",
                                                                     "do",
                                                                     "double",
                                                                     "echo",
                                                                     "else",
                                                                     "elseif",
                                                                     "enum",
                                                                     "final",
                                                                     "float",
                                                                     "fn",
                                                                     "for",
                                                                     "foreach",
                                                                     "function",
                                                                     "global",
                                                                     "goto",
                                                                     "if",
                                                                     "include",
                                                                     "include_once",
                                                                     "instanceof",
                                                                     "int",
                                                                     "integer",
                                                                     "interface",
                                                                     "list",
                                                                     "match",
                                                                     "namespace",
                                                                     "new",
                                                                     "object",
                                                                     "or",
                                                                     "print",
                                                                     "readonly",
                                                                     "real",
                                                                     "require",
                                                                     "require_once",
                                                                     "return",
                                                                     "static",
                                                                     "string",
                                                                     "switch",
                                                                     "throw",
                                                                     "trait",
                                                                     "try",
                                                                     "unset",
                                                                     "use",
                                                                     "void",
                                                                     "while",
                                                                     "xor",
                                                                     "yield"});
  return std::ranges::any_of(
      kKeywords, [&](std::string_view keyword) { return equals_in_any_case(word, keyword); });
}

/// What follows "<<<" is a name, perhaps in quotes, and the end of the line.
bool may_be_heredoc(std::string_view rest) {
  take_while(rest, [](char c) { return c == ' ' || c == '\t' || c == '"' || c == '\''; });
  take_while(rest, [](char c) { return is_word_byte(c) || c == '"' || c == '\''; });
  return rest.empty() || rest[0] == '\n' || rest[0] == '\r';
}

}  // namespace

void PhpSyntax::step(std::string_view text) {
  const char c = text[0];
  if (mode_ == Mode::word && skipped_ == 0 && !is_word_byte(c)) {
    mode_ = Mode::code;
  }
  if (skipped_ > 0) {
    --skipped_;
  } else if (mode_ == Mode::text) {
    open_tag(text);
  } else if (mode_ == Mode::code || (mode_ == Mode::line_comment && text.starts_with("?>"))) {
    read_token(text);
  } else if (mode_ == Mode::string) {
    read_in_string(text);
  } else if (mode_ == Mode::line_comment && (c == '\n' || c == '\r')) {
    mode_ = Mode::code;
  } else if (mode_ == Mode::block_comment && text.starts_with("*/")) {
    mode_ = Mode::code;
    skipped_ = 1;
  }
  previous_ = c;
}

void PhpSyntax::finish() {
  const bool is_unfinished =
      expecting_ != Expecting::statement && expecting_ != Expecting::anything;
  if (mode_ > Mode::given_up && (brackets_ != 0 || mode_ == Mode::string || is_unfinished)) {
    mode_ = Mode::failed;
  }
}

void PhpSyntax::open_tag(std::string_view text) {
  const bool is_echo = text.starts_with("<?=");
  const bool is_long = starts_in_any_case(text, "<?php") &&
                       std::string_view(" \t\r\n").find(text.substr(5, 1)) != kAbsent;
  if (is_echo || is_long || (has_short_tags_ && text.starts_with("<?"))) {
    mode_ = Mode::code;
    expecting_ = is_echo ? Expecting::operand : Expecting::statement;
    skipped_ = is_long ? 4 : is_echo ? 2 : 1;
  }
}

void PhpSyntax::read_token(std::string_view text) {
  const char c = text[0];
  // PHP before 7.4 passes over control characters.
  if (c == ' ' || (!is_printable(c) && !is_word_byte(c))) {
    return;
  }
  if (text.starts_with("?>")) {
    mode_ = Mode::text;
    skipped_ = 1;
    end_statement();
  } else if (text.starts_with("#[") ||
             (text.starts_with("<<<") && may_be_heredoc(text.substr(3)))) {
    mode_ = Mode::given_up;
  } else if (c == '#' || text.starts_with("//")) {
    mode_ = Mode::line_comment;
  } else if (text.starts_with("/*")) {
    mode_ = Mode::block_comment;
    skipped_ = 1;
  } else if (c == '\'' || c == '"' || c == '`') {
    mode_ = Mode::string;
    quote_ = c;
    // A "b" before a string is a part of it.
    expect(expecting_ != Expecting::operation || to_lower(previous_) == 'b', Expecting::operation);
  } else if (is_word_byte(c)) {
    read_word(text);
  } else if (std::string_view("([{)]}").find(c) != kAbsent) {
    read_bracket(c);
  } else if (c == ';') {
    end_statement();
  } else {
    read_sign(text);
  }
}

void PhpSyntax::read_word(std::string_view text) {
  std::string_view word = take_while(text, is_word_byte);
  mode_ = Mode::word;
  if (take_while(word, is_digit).empty() || word.empty()) {
    if (previous_ != '$' && is_keyword(word)) {
      mode_ = Mode::given_up;
    }
    expect(expecting_ != Expecting::operation, Expecting::operation);
    return;
  }
  // A number can go on with a base, an exponent or a separator, or run into a word such as "and".
  const bool may_be_number = std::string_view("beox_").find(to_lower(word[0])) != kAbsent;
  if (is_keyword(word)) {
    mode_ = Mode::given_up;
  } else if (!may_be_number) {
    mode_ = Mode::failed;
  }
  expect(expecting_ != Expecting::operation, Expecting::anything);
}

void PhpSyntax::read_sign(std::string_view text) {
  static constexpr auto kLongSigns = std::to_array<std::string_view>(
      {"<<=", ">>=", "===", "!==", "<=>", "**=", "?\?=", "?->", "...", "<<", ">>", "<=",
       ">=",  "<>",  "==",  "!=",  "=>",  "->",  "::",   "??",  "**",  "&&", "||", "|>",
       "++",  "--",  "+=",  "-=",  "*=",  "/=",  "%=",   ".=",  "&=",  "|=", "^="});
  const auto found = std::ranges::find_if(
      kLongSigns, [&](std::string_view sign) { return text.starts_with(sign); });
  const std::string_view sign = found == kLongSigns.end() ? text.substr(0, 1) : *found;
  const bool follows_operand = expecting_ == Expecting::operation;
  // A point may belong to a number, and then the rest of the sign is a token of its own.
  if (sign[0] == '.' && sign != "..." &&
      (is_digit(previous_) || (text.size() > 1 && is_digit(text[1])))) {
    expecting_ = Expecting::anything;
    return;
  }
  skipped_ = sign.size() - 1;
  if (sign == "++" || sign == "--" || sign == "..." || sign == "\\") {
    expecting_ = Expecting::anything;
  } else if (sign == "+" || sign == "-" || sign == "&") {
    expecting_ = Expecting::operand;
  } else if (sign == "!" || sign == "~" || sign == "@" || sign == "$") {
    expect(!follows_operand, Expecting::operand);
  } else if (sign == ":" || sign == ",") {
    // A colon may end a label, and a list may have gaps.
    expect(follows_operand || expecting_ == Expecting::operand_or_end,
           sign == ":" ? Expecting::statement : Expecting::operand_or_end);
  } else {
    expect(follows_operand, sign == "?" ? Expecting::operand_or_end : Expecting::operand);
  }
}

void PhpSyntax::read_bracket(char bracket) {
  constexpr unsigned kLastPlace = 62;
  const std::size_t index = std::string_view("([{)]}").find(bracket);
  const std::uint64_t kind = 1 + index % 3;
  if (index >= 3) {
    mode_ = brackets_ % 4 == kind ? mode_ : Mode::failed;
    brackets_ /= 4;
    expect(expecting_ != Expecting::operand,
           kind == kBrace ? Expecting::anything : Expecting::operation);
  } else {
    mode_ = brackets_ >> kLastPlace == 0 ? mode_ : Mode::given_up;
    brackets_ = brackets_ * 4 + kind;
    expecting_ = kind == kBrace ? Expecting::statement : Expecting::operand_or_end;
  }
}

void PhpSyntax::read_in_string(std::string_view text) {
  if (text[0] == '\\') {
    skipped_ = 1;
  } else if (text[0] == quote_) {
    mode_ = Mode::code;
  } else if (quote_ != '\'' && (text.starts_with("{$") || text.starts_with("${"))) {
    mode_ = Mode::given_up;
  }
}

void PhpSyntax::end_statement() {
  if (brackets_ % 4 != 0 && brackets_ % 4 != kBrace) {
    mode_ = Mode::failed;
  }
  expect(expecting_ == Expecting::statement || expecting_ == Expecting::operation,
         Expecting::statement);
}

void PhpSyntax::expect(bool is_allowed, Expecting next) {
  if (!is_allowed && expecting_ != Expecting::anything && mode_ != Mode::given_up) {
    mode_ = Mode::failed;
  }
  expecting_ = next;
}

bool starts_with_php_syntax_error(std::string_view text) {
  // A token that the end of the text may have cut is left unread.
  constexpr std::size_t kLongestToken = 16;
  PhpSyntax syntax(true);
  do {
    syntax.step(text);
    text.remove_prefix(1);
  } while (syntax.is_in_code() && text.size() >= kLongestToken && !text.starts_with("<?"));
  return !syntax.may_run();
}

}  // namespace pngvet
