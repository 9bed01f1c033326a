#pragma once

#include <cstdint>

#include "bytes/chunk_type.hpp"

namespace pngvet {

/// What the displayed image needs from the bytes at a location. It settles a finding's impact.
enum class Role : std::uint8_t {
  essential,  ///< Critical chunks, animation chunks, and the framing itself.
  ancillary,
  /// A chunk that the edition does not define, but that browsers and other programs read. Only
  /// findings about what it hides or gives away count, and they never change the verdict.
  foreign,
  thumbnail,  ///< Anything inside a datastream that a chunk encloses.
};

struct Location {
  std::uint64_t offset = 0;
  std::uint64_t length = 0;
  ChunkType chunk{};
  Role role = Role::essential;
};

/// For a message: the datastream that holds the location.
inline std::string_view whole_of(const Location& where) {
  return where.role == Role::thumbnail ? "the thumbnail" : "the file";
}

}  // namespace pngvet
