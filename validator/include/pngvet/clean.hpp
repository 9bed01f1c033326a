#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "pngvet/export.h"
#include "pngvet/policy.hpp"
#include "pngvet/report.hpp"

namespace pngvet {

struct CleanOptions {
  Edition edition = Edition::png3;  ///< Any but `draft7`.
  Limits limits;
  /// Also drop every ancillary chunk that does not affect how the image is displayed.
  bool strip = false;
};

struct Change {
  std::string description;  ///< Printable ASCII.
  std::uint64_t count = 1;
};

struct Cleaned {
  enum class Status : std::uint8_t {
    ok,
    damaged,     ///< The image itself has a fault, which no editor can undo.
    over_limit,  ///< A limit stopped the check.
  };

  Status status = Status::damaged;
  std::vector<std::uint8_t> file;  ///< Checked to be valid. Empty unless the status is `ok`.
  std::vector<Change> changes;
  /// On the input. No policy applies: `pass` and `fails_policy` say what prevents cleaning.
  Report report;
};

/// Drops faulty ancillary chunks and leftover bytes, and moves misplaced chunks. The pixels stay as
/// they are, and so does every byte of a file with nothing to mend.
/// Throws std::invalid_argument for `draft7`.
PNGVET_API Cleaned clean(std::span<const std::uint8_t> file, const CleanOptions& options = {});

}  // namespace pngvet
