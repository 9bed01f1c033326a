#pragma once

#include "writing/chunk_writer.hpp"

namespace pngvet {

/// A zlib stream of the data. Levels run from 1 to 12.
Buffer compress(Bytes data, int level);

}  // namespace pngvet
