#pragma once

#include <cstdint>
#include <string_view>

#include "user_input/outcome.hpp"

namespace pngvet {

/// The tables of a policy file that have fixed keys.
enum class Section : std::uint8_t { root, limits, image, chunks, impacts, exemption };

/// The mistake says where the key belongs, or what is nearest to it.
std::optional<Mistake> check_key(Section section, std::string_view key);

}  // namespace pngvet
