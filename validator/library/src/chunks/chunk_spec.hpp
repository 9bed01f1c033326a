#pragma once

#include <cstdint>
#include <span>

#include "chunks/handling.hpp"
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

/// For the few types that the parser does not read in the usual way.
struct Parsing {
  /// Set where even a damaged or second copy must be searched for what it carries.
  bool searched = false;
  std::uint16_t head_size = kHeadSize;
  DamageHandler after_damage = nullptr;
};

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
  Handling handling{};
  Parsing parsing{};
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

/// The row of a type in any edition, or of a private type that edits know. Other types get a row
/// without editions that says nothing.
const ChunkSpec& spec_of(ChunkType type);

inline const Handling& handling_of(ChunkType type) {
  return spec_of(type).handling;
}

/// Whether the type is among those chunks in the edition.
inline bool defines(Edition edition, ChunkType type) {
  return find_spec(png_chunks(), type, edition) != nullptr;
}

}  // namespace pngvet
