#pragma once

#include "chunks/format.hpp"
#include "draft7/draft7.hpp"

namespace pngvet {

/// The one place that knows which editions share a format.
inline const Format& format_of(Edition edition) {
  return edition == Edition::draft7 ? draft7::format() : png_format();
}

}  // namespace pngvet
