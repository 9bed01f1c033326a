#pragma once

#include <span>

#include "compare.hpp"
#include "metadata.hpp"

namespace pngvet::suite {

/// Requires a JSON object that has the wanted value for each of these members.
Judgement judge_members(std::span<const std::string> members, const Metadata& wanted,
                        std::string_view output);

/// Requires of an edited file each of these members that the original has. It may gain texts
/// and suggested palettes.
Judgement judge_kept(std::span<const std::string> members, const Metadata& before,
                     const Metadata& after);

}  // namespace pngvet::suite
