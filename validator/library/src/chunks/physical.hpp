#pragma once

#include "chunks/chunk.hpp"

namespace pngvet {

/// Checks a time stamp whose seconds go up to `last_second`.
void check_time_stamp(Chunk& chunk, unsigned last_second);

}  // namespace pngvet
