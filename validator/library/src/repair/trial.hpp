#pragma once

#include <optional>

#include "pngvet/repair.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// What the parser says of the chunks as they stand, with fresh CRCs.
struct Trial {
  Trial(const ChunkList& list, const RepairOptions& options);

  [[nodiscard]] bool has(const Rule& rule) const;

  Report report;
  /// The first finding that leaves some pixel in doubt.
  std::optional<Finding> obstacle;
};

}  // namespace pngvet
