#pragma once

#include <optional>
#include <string_view>

#include "chunks/chunk.hpp"

namespace pngvet {

/// Reads a keyword, or a name under the same rules, and its NUL. Empty if the fields that follow
/// cannot be found. After one that is too long, they are only searched.
std::optional<Bytes> read_keyword(Chunk& chunk, std::string_view field);

/// Reads the method byte that leads a zlib stream. Returns whether it is there and is 0.
bool read_compression_method(Chunk& chunk);

/// Reports data that `looks_plain` where a zlib stream belongs. `content` reads like "text".
bool is_left_uncompressed(Chunk& chunk, bool looks_plain, std::string_view content);

}  // namespace pngvet
