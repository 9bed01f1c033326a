#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "strings/json.hpp"

namespace pngvet::suite {

/// The members of the metadata protocol.
inline constexpr auto kMembers = std::to_array<std::string_view>(
    {"text", "iCCP", "eXIf", "gAMA",   "cHRM",  "sRGB", "cICP",    "mDCV",
     "cLLI", "pHYs", "tIME", "delays", "plays", "size", "depth",   "transparent",
     "PLTE", "tRNS", "bKGD", "sBIT",   "sPLT",  "iTXt", "unknown", "frames"});

/// Without `--reads`, a program is held to this many of them. The others came later.
inline constexpr std::size_t kDefaultMembers = 13;

/// Each member that a file has, with its value.
using Metadata = std::map<std::string, Json, std::less<>>;

/// The file must be valid. This uses the corpus's own code, and none of the validator's.
Metadata metadata_of(std::string_view png);

}  // namespace pngvet::suite
