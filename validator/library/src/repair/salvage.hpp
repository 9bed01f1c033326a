#pragma once

#include <optional>

#include "edit/change_log.hpp"
#include "image/header.hpp"
#include "pngvet/repair.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

std::uint64_t memory_for_salvage(const Header& header);

/// A file of the whole frames before the damage, or else of the rows before it. It warns of what is
/// lost. Empty if not one row survives.
std::optional<Buffer> salvage(ChunkList list, const RepairOptions& options, ChangeLog& log);

}  // namespace pngvet
