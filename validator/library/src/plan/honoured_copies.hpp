#pragma once

#include <vector>

#include "chunks/chunk_spec.hpp"
#include "edit/sources.hpp"

namespace pngvet {

/// A chunk of the input, and its number among all.
struct NumberedChunk {
  std::uint64_t number = 0;
  Location where;
};

/// Where the critical chunks stand that others are placed against.
struct CriticalPlaces {
  std::optional<std::uint64_t> plte;
  std::optional<std::uint64_t> idat;

  /// The chunk before which a chunk of this type belongs.
  [[nodiscard]] std::uint64_t place_for(ChunkType type) const {
    return spec_of(type).place == Place::before_plte ? plte.value_or(*idat) : *idat;
  }
};

/// The copy of a chunk that browsers show the image by, and what the steps have decided about it.
struct Honoured {
  const ChunkSpec* spec = nullptr;
  NumberedChunk chunk;
  bool is_late = false;         ///< It stands after IDAT, where only other programs read it.
  const Rule* fault = nullptr;  ///< The first rule that calls for more than a move.
  const Rule* misplacement = nullptr;
  const Rule* demand = nullptr;  ///< A rule that only the demands on the output make a fault.
  bool is_banned = false;        ///< No form of the chunk meets that demand.
  std::uint64_t inflated_size = 0;
  std::optional<Buffer> data{};  ///< Sound data with the same effect, where it is at hand.
  std::string_view change{};     ///< What to call it if that data is new, unless it mends a fault.
  std::vector<std::uint64_t> ones{};  ///< These go into the chunk's `Insertion`.
  std::string_view loss{};            ///< If set, the chunk is dropped for this reason.
};

/// Finds the copy of each type that browsers honour, as the chunks go by.
///
/// Dropping such a copy for its faults would change the picture, so findings about it are held
/// here for the planner to settle. Other copies are dropped by their own findings.
class HonouredCopies {
 public:
  void offer(const NumberedChunk& chunk, const ImageSoFar& so_far, const CriticalPlaces& places,
             Source& source);
  /// Returns whether the finding is about an honoured copy, which then keeps it.
  bool claim(std::uint64_t number, const Finding& finding);

  /// The same for a finding that fails the demands, and has no remedy of its own.
  bool claim_demand(std::uint64_t number, const Finding& finding);
  /// Null if no copy of the type is honoured.
  Honoured* find(ChunkType type);
  /// Whether a copy of the type is honoured, and no step has dropped it.
  bool stays(ChunkType type) { return find(type) != nullptr && find(type)->loss.empty(); }

  std::vector<Honoured> all;  ///< In the order of the chunk table.
};

}  // namespace pngvet
