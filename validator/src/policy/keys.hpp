#pragma once

#include <cstdint>
#include <string_view>

namespace pngvet {

/// The tables of a policy file that have fixed keys.
enum class Section : std::uint8_t { root, limits, image, chunks, impacts, exemption };

/// Throws std::invalid_argument, saying where the key belongs or what is nearest to it.
void require_key(Section section, std::string_view key);

}  // namespace pngvet
