#pragma once

// Files that are awkward by their size or number of parts, and too large to be cases.

#include <cstddef>
#include <string_view>
#include <vector>

#include "writer/data.hpp"

namespace corpus {

struct Shape {
  std::string_view name;
  Data (*make)(std::size_t parts);  ///< The file grows in proportion to `parts`.
  std::size_t many;                 ///< A number of parts that is large, yet quick to write.
};

const std::vector<Shape>& shapes();

/// Throws std::out_of_range if there is none of that name.
const Shape& shape_named(std::string_view name);

}  // namespace corpus
