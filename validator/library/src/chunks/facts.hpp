#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>

#include "chunks/animation_state.hpp"
#include "image/colors.hpp"
#include "image/header.hpp"
#include "reporting/location.hpp"

namespace pngvet {

inline constexpr std::size_t kMaxKeyword = 79;

struct SignatureFacts {
  std::uint64_t leading = 0;
  std::uint64_t trailing = 0;
  std::uint64_t first_trailing_number = 0;  ///< Among all chunks, from 1.
  Location first_trailing;
};

/// The places where iDOT says that an IDAT chunk starts.
struct SegmentFacts {
  static constexpr std::size_t kMaxSegments = 64;

  std::array<std::uint32_t, kMaxSegments> starts{};  ///< Relative to `origin`.
  std::uint64_t origin = 0;
  std::size_t count = 0;
  std::size_t reached = 0;

  void note_idat(std::uint64_t offset) {
    if (reached < count && origin + starts[reached] == offset) {
      ++reached;
    }
  }
};

/// What earlier chunks have established for the checkers of later ones.
struct Facts {
  std::optional<Header> header;
  Colors colors;
  std::optional<std::uint32_t> stored_gamma;
  bool chromaticities_differ_from_srgb = false;
  std::optional<std::uint32_t> declared_frames;
  AnimationState animation;
  SignatureFacts signatures;
  SegmentFacts segments;
  /// A tree, since names chosen to collide could make a hash table quadratic.
  std::set<std::array<std::uint8_t, kMaxKeyword>> palette_names;
};

}  // namespace pngvet
