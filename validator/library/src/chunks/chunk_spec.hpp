#pragma once

#include <cstdint>
#include <span>

#include "bytes/chunk_type.hpp"
#include "pngvet/rule.hpp"
#include "reporting/location.hpp"

namespace pngvet {

class Chunk;
struct Datastream;

enum class Count : std::uint8_t { once, many };

enum class Place : std::uint8_t {
  first,
  before_plte,      ///< And before IDAT.
  before_any_plte,  ///< On either side of IDAT.
  after_plte,       ///< If there is one, and before IDAT.
  before_idat,
  anywhere,
};

/// The most of a chunk that is gathered for its checker. It holds any chunk of bounded size.
inline constexpr std::uint16_t kHeadSize = 1024;

using Checker = void (*)(Chunk& chunk);
/// Gives up what builds on a chunk whose CRC is wrong, since it would only repeat that fault.
using DamageHandler = void (*)(Datastream& stream, const Location& where);

/// A row of a chunk table.
struct ChunkSpec {
  ChunkType type;
  EditionSet editions;
  Count count = Count::once;
  Place place = Place::anywhere;
  /// Runs once the head has arrived; if that is the whole chunk, only after its CRC has matched.
  Checker check = nullptr;
  /// Runs after the last chunk, at the type's first chunk, for rules that involve other chunks.
  Checker check_at_end = nullptr;
  /// Set for chunks that the image needs, although their names say ancillary.
  bool essential = false;
  std::uint16_t head_size = kHeadSize;
  /// Set where even a damaged or second copy must be searched for what it carries.
  bool searched = false;
  /// Set where a policy depends on the content, which is then read under every edition.
  bool gated = false;
  /// Set for ancillary chunks that affect display, which `clean --strip` keeps.
  bool visual = false;
  DamageHandler after_damage = nullptr;
  /// Set for chunks that describe other chunks, which `clean` drops once any chunk changes.
  bool positional = false;
  /// Cleared where a chunk cannot be checked out of place, so that `clean` must not move it.
  bool movable = true;
};

/// The first row is the header chunk's.
using ChunkTable = std::span<const ChunkSpec>;

inline constexpr std::size_t kMaxChunkSpecs = 48;

/// The chunks of PNG as published.
ChunkTable png_chunks();

/// Null if the edition does not define the type.
const ChunkSpec* find_spec(ChunkTable table, ChunkType type, Edition edition);

/// The row of a type that the edition lacks, but whose content is read all the same. Null for
/// others.
const ChunkSpec* find_foreign_spec(ChunkTable table, ChunkType type);

/// Whether the type is among those chunks in the edition.
inline bool defines(Edition edition, ChunkType type) {
  return find_spec(png_chunks(), type, edition) != nullptr;
}

}  // namespace pngvet
