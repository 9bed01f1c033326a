#pragma once

#include <optional>

#include "edit/change_log.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// Finds the chunks after the signature, and restores in place each byte that a CRC alone proves.
/// It stops where it cannot tell what follows. Empty if there are more than `most_chunks`.
std::optional<ChunkList> find_chunks(Buffer& file, std::uint64_t most_chunks, ChangeLog& log);

}  // namespace pngvet
