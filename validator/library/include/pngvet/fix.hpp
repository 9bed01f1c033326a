#pragma once

#include <array>
#include <optional>

#include "pngvet/clean.hpp"

namespace pngvet {

struct FixOptions {
  Edition edition = Edition::png3;  ///< Any but `draft7`.
  Policy policy{};
  std::string path{};  ///< Selects the policy's exemptions and overrides.
  /// Write the picture again from its samples, even if the file passes.
  bool rebuild = false;
  /// Red, green and blue. Transparency that the policy forbids is flattened onto this colour.
  std::optional<std::array<std::uint8_t, 3>> background{};
};

/// Makes a file pass the policy with the least change. A file that passes stays as it is. It never
/// salvages, resizes or quantises. The result's report is that of the input under the policy.
/// Throws std::invalid_argument for `draft7`.
PNGVET_API Cleaned fix(std::span<const std::uint8_t> file, const FixOptions& options = {});

/// The same for a file of any size, with the output in `sink` and not in the result.
PNGVET_API Cleaned fix(Source& source, Sink& sink, const FixOptions& options = {});

}  // namespace pngvet
