#pragma once

#include <string_view>

namespace pngvet {

/// Whether PHP is sure to stop at a syntax error in this code, and so to run nothing of the file.
///
/// Uncompressed pixels near the value 60 spell "<?=" and go on in the characters around it: digits,
/// capitals and `:;<=>?@`. This reads only those, and gives the code the benefit of any doubt.
bool is_php_syntax_error(std::string_view code);

}  // namespace pngvet
