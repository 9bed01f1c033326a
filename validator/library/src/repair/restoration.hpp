#pragma once

#include <optional>
#include <string>

#include "edit/change_log.hpp"
#include "pngvet/repair.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// Why the original cannot be proved.
struct Doubt {
  std::string reason;
  /// False if not even the rows that survive can be trusted.
  bool allows_salvage = true;
  std::optional<Finding> finding{};
  /// If this is set, only memory is lacking, and `reason` says what for.
  std::uint64_t needed_memory = 0;
};

/// Mends the list. Empty if it then holds every pixel of the original.
std::optional<Doubt> restore_image(ChunkList& list, const RepairOptions& options, ChangeLog& log);

}  // namespace pngvet
