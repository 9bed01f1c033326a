#pragma once

#include "edit/change_log.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// Restores each byte of image data that a CRC locates and its frame's Adler-32 confirms. All
/// trials together inflate at most `most_inflated` bytes.
void restore_image_bytes(ChunkList& list, std::uint64_t most_inflated, ChangeLog& log);

}  // namespace pngvet
