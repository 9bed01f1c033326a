#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "strings/escape.hpp"

namespace pngvet {

/// A JSON value that is already written out, in ASCII and with its members in the order given.
///
/// It is our own because JSON libraries either refuse or silently alter a file's name that is not
/// UTF-8. Every text goes through `json_string`, so no value can end its string early.
class Json {
 public:
  using Members = std::initializer_list<std::pair<std::string_view, Json>>;
  enum class Layout : std::uint8_t { one_line, line_for_each };

  /// The default value is null.
  Json() = default;
  template <std::convertible_to<std::string_view> Text>
  Json(const Text& text) : text_(json_string(text)) {}
  template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
  Json(Number number) : text_(fmt::to_string(number)) {}

  static Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }
  static Json object(Members members);

  template <class Items, class Convert = std::identity>
  static Json array(const Items& items, Convert convert = {}, Layout layout = Layout::one_line) {
    const std::string_view line_break = layout == Layout::one_line ? "" : "\n";
    Json json;
    json.text_ = "[";
    for (const auto& item : items) {
      json.text_.append(json.text_.size() > 1 ? "," : "").append(line_break);
      json.text_ += Json(std::invoke(convert, item)).text_;
    }
    json.text_.append(line_break).append("]");
    return json;
  }

  /// Puts further members at the end of an object.
  Json& add(Members members);

  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_ = "null";
};

}  // namespace pngvet
