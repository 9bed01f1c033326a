#pragma once

#include <cstdint>
#include <span>

#include "pngvet/clean.hpp"

namespace pngvet {

struct RepairOptions {
  Edition edition = Edition::png3;  ///< Any but `draft7`.
  Limits limits;
  /// Where not every pixel can be proved, keep the rows and frames that survive. The warnings say
  /// what is lost.
  bool salvage = false;
};

/// Undoes damage where a checksum, or the file's own structure, proves the result. A valid file
/// stays as it is. If the status is `damaged`, the one warning says why. Throws
/// std::invalid_argument for `draft7`.
PNGVET_API Cleaned repair(std::span<const std::uint8_t> file, const RepairOptions& options = {});

}  // namespace pngvet
