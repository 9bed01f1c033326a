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

}  // namespace

unsigned version_of_case(std::string_view name) {
  return std::ranges::any_of(kSecondVersion,
                             [=](std::string_view start) { return name.starts_with(start); })
             ? 2
             : 1;
}

}  // namespace corpus
