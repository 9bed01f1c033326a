#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "writer/picture.hpp"

namespace corpus {

/// What a file is like, in words that can describe a fault: "interlaced and depth below 8".
struct Traits {
  std::set<std::string> flags;
  std::map<std::string, std::uint64_t> measures;  ///< Such as "height".
  std::string folder{};                           ///< That of the case, if the file is one.
};

/// Read from the bytes, so they hold however the file was made.
Traits traits_of(std::string_view file);

/// Those of a picture that is yet to be encoded.
Traits traits_of(const Picture& picture);

}  // namespace corpus
