#pragma once

#include <optional>

#include "edit/change_log.hpp"
#include "image/header.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// Empty unless the first chunk is an IHDR with a size of pixel that some image has.
std::optional<Header> header_of(const ChunkList& list);

/// Looks for the width and height that give both IHDR's stored CRC and the size of the image data.
void restore_dimensions(ChunkList& list, std::uint64_t inflated_size, ChangeLog& log);

}  // namespace pngvet
