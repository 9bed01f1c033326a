// Code that a web server or a browser would run.

#include <algorithm>
#include <array>
#include <cstdlib>

#include "bytes/ascii.hpp"
#include "embedded/content.hpp"
#include "embedded/php_syntax.hpp"
#include "embedded/word_list.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

/// 98 of the 256 values, so each such byte makes chance 0.383 times as likely.
bool is_source_byte(char c) {
  return is_printable(c) || c == '\t' || c == '\n' || c == '\r';
}

bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

/// What follows an opening tag, up to the next one. That bound keeps a flood of tags linear.
std::string_view body_after(std::string_view text, std::size_t tag_size) {
  const std::string_view tag = text.substr(0, 2);
  text.remove_prefix(tag_size);
  return text.substr(0, text.find(tag));
}

std::string_view source_in(std::string_view body) {
  return take_while(body, is_source_byte);
}

/// Code has some within its first two words, and prose seldom does.
bool has_punctuation_of_code(std::string_view source) {
  take_while(source, is_blank);
  const std::string_view words = take_while(source, [](char c) {
    return c != '$' && c != '(' && c != ';' && c != '`' && c != '"' && c != '\'';
  });
  return !source.empty() && std::ranges::count(words, ' ') <= 1;
}

/// These need no text around them, since PHP lets strings and comments hold any byte. Each has at
/// least 36 bits, which after a tag of 24 is far below one alarm.
bool has_word_of_a_web_shell(std::string_view body) {
  static constexpr WordList kWords(std::to_array<std::string_view>(
      {"$_get", "$_post", "$_request", "$_cookie", "$_server", "$_files", "system(", "exec(",
       "eval(", "passthru(", "assert(", "popen(", "phpinfo(", "__halt_compiler"}));
  for (; !body.empty(); body.remove_prefix(1)) {
    if (kWords.has_start_of(body)) {
      return true;
    }
  }
  return false;
}

/// "<?=" comes by chance 65,536 times. The four signs of code after it leave 0.091, 0.041, 0.035
/// and 0.037 of those.
bool is_echoed_code(std::string_view body) {
  const std::string_view source = source_in(body);
  const std::size_t close = source.find("?>");
  if (close != kNowhere && close > 0) {
    const bool is_number = std::ranges::all_of(source.substr(0, close), is_digit);
    return close >= 3 || is_number || (source[0] == '$' && is_letter(source[1]));
  }
  // A comment can stand in for the closing tag, by swallowing the rest of the file.
  const bool ends_in_comment = source.find(";#", 4) != kNowhere || source.find(";//") != kNowhere ||
                               source.find(";/*") != kNowhere;
  const bool is_long =
      source.size() >= 15 && (has_punctuation_of_code(source) || source.size() >= 200);
  return ends_in_comment || is_long || has_word_of_a_web_shell(body);
}

/// PHP runs a bare "<?" unless its settings forbid that. XML's instructions, as in XMP, have a
/// name and then attributes, which code never has. This leaves 0.02 alarms.
bool is_short_tag_code(std::string_view body) {
  static constexpr WordList kStatements(std::to_array<std::string_view>(
      {"echo ", "echo\"", "echo'", "print ", "include ", "require "}));
  const std::string_view source = source_in(body);
  std::string_view rest = source;
  const bool is_spaced = !take_while(rest, is_blank).empty();
  // This operator only silences errors.
  const bool is_silenced =
      !take_while(rest, [](char c) { return c == '@' || is_blank(c); }).empty();
  if (kStatements.has_start_of(rest) || (is_silenced && has_word_of_a_web_shell(body))) {
    return true;
  }
  const std::string_view name = take_while(rest, [](char c) { return is_letter(c) || c == '_'; });
  const bool is_command =
      rest.starts_with('`') && (rest.find(' ') != kNowhere || rest.find("`;") != kNowhere ||
                                rest.find("`?>") != kNowhere || rest.find('$') != kNowhere);
  const bool starts_like_code =
      name.empty() ? rest.starts_with('$') || is_command : rest.starts_with('(');
  const std::size_t close = source.find("?>");
  const bool is_long_enough = close == kNowhere ? source.size() >= 20 : close >= 8;
  return is_long_enough &&
         (starts_like_code ||
          (is_spaced && source.substr(0, close).find(';') != kNowhere && close != kNowhere));
}

std::optional<Content> recognise_php(std::string_view text) {
  // "<?php" in any case comes 8 times. A blank after it leaves 0.125, and six bytes of source
  // 0.025.
  const bool is_long =
      starts_in_any_case(text, "<?php") &&
      (text.size() == 5 || is_blank(text[5]) || source_in(text.substr(5, 6)).size() == 6);
  const bool is_echo = text.starts_with("<?=");
  const std::string_view body = body_after(text, is_echo ? 3 : 2);
  if (!is_long && (!(is_echo ? is_echoed_code(body) : is_short_tag_code(body)) ||
                   starts_with_php_syntax_error(text))) {
    return std::nullopt;
  }
  const Excuse excuse = has_word_of_a_web_shell(body) ? Excuse::none
                        : is_long || is_echo          ? Excuse::php_error
                                                      : Excuse::short_tag_error;
  return Content{"embedded.php", "a PHP script", is_long ? 5U : 3U, excuse};
}

/// "<%" comes 2^24 times. An expression of three bytes leaves 0.091, and other code of ten 0.028.
bool is_template_code(std::string_view body) {
  const std::string_view source = source_in(body);
  const std::size_t close = source.find("%>");
  if (close != kNowhere) {
    return close >= (source.starts_with('=') ? 4 : 10);
  }
  return source.size() >= 200 && std::string_view("=@! \t\r\n").find(source[0]) != kNowhere;
}

/// Whether nearly every byte is close to the same channel of the pixel before, for some size of
/// pixel. Code leaps between letters and signs.
bool is_smooth(std::string_view text) {
  constexpr int kGentleStep = 24;
  return std::ranges::any_of(std::array<std::size_t, 4>{1, 2, 3, 4}, [&](std::size_t pixel) {
    std::size_t leaps = 0;
    for (std::size_t at = pixel; at < text.size(); ++at) {
      leaps += std::abs(text[at] - text[at - pixel]) > kGentleStep ? 1U : 0U;
    }
    return 6 * leaps + pixel <= text.size();
  });
}

/// Templates hold code in many languages, so there is no one grammar to ask. Arithmetic is how
/// people probe for them, and blanks are how they pad code, so neither counts as smooth.
Excuse excuse_of_template(std::string_view text) {
  static constexpr WordList kWords(std::to_array<std::string_view>(
      {"eval", "exec", "system", "spawn", "open(", "print", "puts", "require", "request",
       "response", "runtime", "process", "server.", "file."}));
  std::string_view code = source_in(body_after(text, 2));
  code = code.substr(0, code.find("%>"));
  const bool is_arithmetic = code.find_first_not_of("0123456789+-*/ ", 1) == kNowhere;
  if (is_arithmetic || 2 * std::ranges::count_if(code, is_blank) > std::ssize(code) ||
      !is_smooth(text.substr(0, code.size() + 4))) {
    return Excuse::none;
  }
  for (; !code.empty(); code.remove_prefix(1)) {
    if (kWords.has_start_of(code)) {
      return Excuse::none;
    }
  }
  return Excuse::smooth;
}

bool ends_html_name(char c) {
  return is_blank(c) || c == '\f' || c == '/' || c == '>' || c == '=';
}

/// By the starts of their names, since XML has harmless attributes such as "online".
bool is_event_handler(std::string_view name) {
  static constexpr WordList kEvents(std::to_array<std::string_view>(
      {"abort",        "after",    "animation",  "auxclick",   "before",    "begin",
       "blur",         "cancel",   "canplay",    "change",     "click",     "close",
       "content",      "context",  "copy",       "cuechange",  "cut",       "dblclick",
       "drag",         "drop",     "duration",   "end",        "error",     "finish",
       "focus",        "formdata", "fullscreen", "hashchange", "input",     "invalid",
       "key",          "load",     "message",    "mouse",      "page",      "paste",
       "pause",        "play",     "pointer",    "popstate",   "progress",  "ratechange",
       "repeat",       "reset",    "resize",     "scroll",     "search",    "securitypolicy",
       "seek",         "select",   "slotchange", "start",      "submit",    "suspend",
       "timeupdate",   "toggle",   "touch",      "transition", "unhandled", "unload",
       "volumechange", "waiting",  "webkit",     "wheel"}));
  return starts_in_any_case(name, "on") && std::ranges::all_of(name, is_letter) &&
         kEvents.has_start_of(name.substr(2));
}

}  // namespace

[[gnu::flatten]] std::optional<Content> recognise_script(std::string_view text) {
  // Each of these has over 55 bits.
  static constexpr WordList kServerTags(std::to_array<std::string_view>(
      {"<!--#exec", "<!--#include", "<!--#echo", "<jsp:script", "<jsp:expression", "<jsp:directive",
       "<jsp:declaration", "<cfexecute", "<cfscript", "<cfoutput"}));
  if (text.starts_with("<?")) {
    return recognise_php(text);
  }
  if (text.starts_with("<%") ? is_template_code(body_after(text, 2))
                             : kServerTags.has_start_of(text)) {
    return Content{"embedded.server-template", "a server template (ASP, JSP, ERB or the like)", 2,
                   text.starts_with("<%") ? excuse_of_template(text) : Excuse::none};
  }
  // This has 55 bits.
  if (starts_in_any_case(text, "<script") && text.size() > 7 && ends_html_name(text[7])) {
    return Content{"embedded.html-script", "HTML or SVG with a script element", 7};
  }
  return std::nullopt;
}

// Chance makes about 2^28 attributes. The shortest handlers and their "=" have 43 bits: 0.0001.
std::optional<Content> recognise_scripted_attribute(std::string_view text) {
  static constexpr WordList kScriptUrls(
      std::to_array<std::string_view>({"javascript:", "data:text/html"}));
  static constexpr WordList kUrlAttributes(std::to_array<std::string_view>(
      {"src", "href", "xlink:href", "data", "action", "formaction"}));
  const std::string_view name = take_while(
      text, [](char c) { return !ends_html_name(c) && c != '<' && c != '"' && c != '\''; });
  take_while(text, is_space);
  if (!text.starts_with('=')) {
    return std::nullopt;
  }
  text.remove_prefix(1);
  take_while(text, [](char c) { return is_space(c) || c == '"' || c == '\''; });
  if (is_event_handler(name) || equals_in_any_case(name, "srcdoc") ||
      (kUrlAttributes.has_start_of(name) && kScriptUrls.has_start_of(text))) {
    return Content{"embedded.html-script", "HTML or SVG with a script in an attribute",
                   name.size()};
  }
  return std::nullopt;
}

}  // namespace pngvet
