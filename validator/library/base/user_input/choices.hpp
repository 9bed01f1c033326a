#pragma once

// Words and numbers that a user types, on a command line or in a policy file.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "user_input/outcome.hpp"

namespace pngvet {

/// Says that `name` is not among `known`, and what is nearest to it. `kind` reads like "key".
std::string describe_unknown(std::string_view kind, std::string_view name,
                             const std::vector<std::string_view>& known);

/// In the order of `kEditions`.
std::vector<std::string_view> edition_names();

/// The position of `name` among `known`.
Outcome<std::size_t> find_one_of(std::string_view kind, std::string_view name,
                                 const std::vector<std::string_view>& known);

/// Reads "4096", "64MiB" or "2 GB". K, M, G and T alone are powers of 1024.
Outcome<std::uint64_t> parse_quantity(std::string_view text);

}  // namespace pngvet
