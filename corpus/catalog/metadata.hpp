#pragma once

#include <array>
#include <string>
#include <vector>

#include "writer/data.hpp"

namespace corpus {

/// In UTF-8, whatever the chunk stores.
struct Text {
  std::string keyword;
  std::string text;
};

/// What a recipe put into a file, under the names of the metadata protocol.
struct Metadata {
  std::string kind;  ///< The one member that the case is about, such as "text" or "gAMA".
  std::vector<Text> texts{};
  Data bytes{};
  std::vector<double> numbers{};
};

inline constexpr std::array kMetadataKinds{"text", "iCCP", "eXIf", "gAMA", "cHRM",   "sRGB", "cICP",
                                           "mDCV", "cLLI", "pHYs", "tIME", "delays", "plays"};

}  // namespace corpus
