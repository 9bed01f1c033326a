#pragma once

// The arguments that the functions of the C interface share.

#include <cstddef>
#include <string_view>

#include "pngvet/policy.hpp"

namespace pngvet {

/// Null stands for the default.
Edition edition_named(const char* spec);
Policy policy_named(const char* policy);

/// Cuts the text to fit, with its NUL. `error` may be null.
void copy_error(std::string_view text, char* error, std::size_t error_size);

}  // namespace pngvet
