#pragma once

#include <cstdint>
#include <string_view>

namespace pngvet {

/// Follows a file as PHP's compiler does, to tell when that is sure to stop at a syntax error. PHP
/// compiles a whole file before it runs any of it, so one such error makes all of it harmless.
///
/// Pixels that are stored as they are spell "<?=" again and again, and go on in signs and letters
/// at random. That is code without keywords, whose grammar is little more than operands with
/// operations between them. At a keyword, or anything else that this does not follow, it gives up,
/// and the file may run. It also accepts what only older versions of PHP do.
class PhpSyntax {
 public:
  /// A server's settings say whether a bare "<?" starts code.
  explicit PhpSyntax(bool has_short_tags) : has_short_tags_(has_short_tags) {}

  /// Takes the first byte of `text`, and looks ahead at the rest. Outside code, it need only be
  /// given the places where "<?" stands.
  void step(std::string_view text);
  /// The file has ended.
  void finish();

  [[nodiscard]] bool is_in_code() const { return mode_ > Mode::text || skipped_ > 0; }
  [[nodiscard]] bool may_run() const { return mode_ != Mode::failed; }

 private:
  enum class Mode : std::uint8_t {
    failed,
    given_up,
    text,  ///< Outside the tags.
    code,
    word,  ///< In the rest of a name or a number.
    string,
    line_comment,
    block_comment,
  };

  enum class Expecting : std::uint8_t {
    statement,
    operand,
    operand_or_end,  ///< After an opening bracket, a comma or a question mark.
    operation,
    anything,
  };

  void open_tag(std::string_view text);
  void read_token(std::string_view text);
  void read_word(std::string_view text);
  void read_sign(std::string_view text);
  void read_bracket(char bracket);
  void read_in_string(std::string_view text);
  void end_statement();
  /// Fails unless `is_allowed`, which is of no account where anything may come.
  void expect(bool is_allowed, Expecting next);

  bool has_short_tags_;
  Mode mode_ = Mode::text;
  Expecting expecting_ = Expecting::statement;
  std::size_t skipped_ = 0;  // Bytes that belong to the latest token.
  char quote_ = 0;
  char previous_ = 0;
  std::uint64_t brackets_ = 0;  // Two bits for each that is open, the innermost lowest.
};

/// Whether the code after the tag that starts `text` has a syntax error within `text`.
bool starts_with_php_syntax_error(std::string_view text);

}  // namespace pngvet
