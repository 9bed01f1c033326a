#pragma once

#include <optional>

#include "edit/change_log.hpp"
#include "pngvet/repair.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// A file of the whole frames before the damage, or else of the rows before it. It warns of what is
/// lost. Empty if not one row survives.
std::optional<Buffer> salvage(ChunkList list, const RepairOptions& options, ChangeLog& log);

}  // namespace pngvet
