#include "text/date.hpp"

#include <algorithm>
#include <initializer_list>

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

/// Each step takes what it matches off the text, and takes nothing if it fails.
class Matcher {
 public:
  explicit Matcher(std::string_view text) : rest_(text) {}

  /// In `shape`, 9 stands for a digit and a letter for itself in either case.
  bool shape(std::string_view shape) {
    const auto fits = [](char found, char wanted) {
      return wanted == '9' ? is_digit(found) : to_lower(found) == wanted;
    };
    const bool matches = std::ranges::equal(rest_.substr(0, shape.size()), shape, fits);
    rest_.remove_prefix(matches ? shape.size() : 0);
    return matches;
  }

  bool any(std::initializer_list<std::string_view> shapes) {
    return std::ranges::any_of(shapes, [this](std::string_view one) { return shape(one); });
  }

  /// One or more.
  bool many(std::string_view one) {
    bool matched = false;
    while (shape(one)) {
      matched = true;
    }
    return matched;
  }

  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

bool is_rfc3339(Matcher text) {
  return text.any({"9999-99-99t", "9999-99-99 "}) && text.shape("99:99:99") &&
         (!text.shape(".") || text.many("9")) && text.any({"z", "+99:99", "-99:99"}) &&
         text.rest().empty();
}

bool is_rfc1123(Matcher text) {
  if (text.any({"mon,", "tue,", "wed,", "thu,", "fri,", "sat,", "sun,"})) {
    text.many(" ");
  }
  const bool date = text.any({"99", "9"}) && text.many(" ") &&
                    text.any({"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct",
                              "nov", "dec"}) &&
                    text.many(" ") && text.any({"9999", "999", "99"}) && text.many(" ");
  if (!date || !text.any({"99:99:99", "99:99"}) || !text.many(" ")) {
    return false;
  }
  const bool military_zone = text.rest().size() == 1 && is_letter(text.rest()[0]);
  return military_zone || (text.any({"+9999", "-9999", "ut", "gmt", "est", "edt", "cst", "cdt",
                                     "mst", "mdt", "pst", "pdt"}) &&
                           text.rest().empty());
}

}  // namespace

bool is_standard_date(std::string_view text) {
  return is_rfc3339(Matcher(text)) || is_rfc1123(Matcher(text));
}

}  // namespace pngvet
