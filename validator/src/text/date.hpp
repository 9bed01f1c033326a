#pragma once

#include <string_view>

namespace pngvet {

/// Whether the text has the form of an RFC 3339 date-time or of an RFC 1123 date.
bool is_standard_date(std::string_view text);

}  // namespace pngvet
