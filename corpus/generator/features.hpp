#pragma once

// Many bugs in decoders need several features of a file at once. Some 300 small files are enough to
// hold every combination of any three, where all combinations would take 200,000.

#include <array>
#include <cstdint>
#include <vector>

#include "writer/png.hpp"

namespace corpus {

enum class Feature : std::uint8_t {
  kind,          ///< An index into kKinds.
  gamma,         ///< None, sRGB, linear, or an unusual one.
  transparency,  ///< No tRNS, a short or common one, or a full or rare one.
  palette,       ///< Full, short, or shorter than the indices need. Truecolor gets a suggested one.
  size,          ///< 8 x 8, one so small that passes are empty, or one with odd sides.
  interlace,
  background,
  significant_bits,
  chromaticities,
  filters,
  animation,
  metadata,  ///< Text, Exif and a suggested palette.
};

/// How many values each feature has, in the order above.
inline constexpr auto kFeatureValues =
    std::to_array<unsigned>({kKinds.size(), 4, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2});

/// A value for each feature.
using Features = std::array<unsigned, kFeatureValues.size()>;

/// The file is valid, unless it is indexed and its palette is shorter than its indices need.
Png png_with(const Features& features);

/// For any three features and any values of theirs, one of these rows has those values.
std::vector<Features> covering_triples();

}  // namespace corpus
