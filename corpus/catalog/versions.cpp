#include "catalog/versions.hpp"

#include <algorithm>
#include <array>

namespace corpus {
namespace {

/// The starts of the names that version 2 added.
constexpr auto kSecondVersion = std::to_array<std::string_view>(
    {"blocks/cut-", "codes/repeat-16-", "codes/repeat-18-", "codes/unused-code-", "embedded/",
     "exif/thumbnail-past-end", "exif/utf8-value-past-end", "iccp/illuminant-",
     "iccp/not-compressed", "iccp/version-", "large/", "long-codes/", "many/", "metadata/",
     "privacy/", "resources/gigabyte-decoded", "straddle/", "trns/found-"});

/// The same for version 3.
constexpr auto kThirdVersion = std::to_array<std::string_view>(
    {"cut/", "encoder-", "fdat/instead-", "fdat/short-", "huge/", "lists/", "steps/", "readers/",
     "signature/git-link", "signature/in-", "signature/is-apple-double"});

}  // namespace

unsigned version_of_case(std::string_view name) {
  const auto is_its_start = [name](std::string_view start) { return name.starts_with(start); };
  return std::ranges::any_of(kThirdVersion, is_its_start)    ? 3
         : std::ranges::any_of(kSecondVersion, is_its_start) ? 2
                                                             : 1;
}

}  // namespace corpus
