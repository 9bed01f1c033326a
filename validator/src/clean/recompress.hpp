#pragma once

#include <cstdint>
#include <vector>

#include "bytes/bytes.hpp"

namespace pngvet {

/// A zlib stream of the first `keep` bytes that the pieces of a sound one inflate to.
std::vector<std::uint8_t> recompress(const std::vector<Bytes>& pieces, std::uint64_t keep);

}  // namespace pngvet
