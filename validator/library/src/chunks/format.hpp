#pragma once

#include "chunks/chunk_spec.hpp"
#include "framing/framer.hpp"
#include "inflate/decompressor.hpp"

namespace pngvet {

/// All that sets one family of editions apart. Code outside a family's folder asks its format, and
/// never compares editions.
struct Format {
  const Framing& framing;
  ChunkTable table;
  /// Reports a chunk that the edition does not define.
  Checker check_unknown = nullptr;
  DamageHandler after_unknown_damage = nullptr;
  Wrapper image_wrapper = Wrapper::zlib;
  /// Whether a chunk can enclose a whole datastream.
  bool nests = false;
  /// Whether the letters of a type say private, reserved and safe to copy, as editors need.
  bool has_property_bits = true;
};

/// PNG as published.
const Format& png_format();

}  // namespace pngvet
