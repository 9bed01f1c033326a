#pragma once

#include <string_view>

namespace pngvet {

/// `month` and `day` count from 1, and are below 256.
bool is_real_date(unsigned year, unsigned month, unsigned day);

/// Whether the text has the form of an RFC 3339 date-time or of an RFC 1123 date.
bool is_standard_date(std::string_view text);

}  // namespace pngvet
