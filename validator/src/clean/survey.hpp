#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "bytes/bytes.hpp"
#include "pngvet/clean.hpp"
#include "reporting/location.hpp"

namespace pngvet {

/// What must happen to one chunk, and the rule that calls for it.
struct Remedy {
  enum class Kind : std::uint8_t { move, drop };

  Kind kind = Kind::drop;
  const Rule* rule = nullptr;
};

/// A frame whose compressed stream has bytes to lose.
struct StreamRepair {
  std::uint64_t first_chunk = 0;  ///< File offsets.
  std::uint64_t last_chunk = 0;
  std::uint64_t compressed = 0;  ///< Up to the end of the zlib stream.
  /// The inflated bytes to keep, if there are too many.
  std::optional<std::uint64_t> needed;
};

/// What one reading of a file shows an editor.
struct Survey {
  Report report;
  bool damaged = false;
  std::map<std::uint64_t, Remedy> remedies;  ///< By the chunk's offset.
  std::vector<StreamRepair> streams;
  /// The offset of the first eXIf that turns or mirrors the image.
  std::optional<std::uint64_t> orientation;
};

Survey survey(Bytes file, const CleanOptions& options);

/// Whether the finding is one that an editor cannot mend.
bool prevents_cleaning(const Finding& finding);

}  // namespace pngvet
