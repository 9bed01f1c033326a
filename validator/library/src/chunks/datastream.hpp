#pragma once

#include "chunks/facts.hpp"
#include "chunks/metadata_search.hpp"
#include "chunks/placement.hpp"
#include "icc/tone_response.hpp"
#include "image/image_stream.hpp"
#include "inflate/decompressor.hpp"
#include "limits/restriction_check.hpp"

namespace pngvet {

class ChunkReader;

/// What the parser lends to the reader of a datastream.
struct Services {
  Reporter& reporter;
  Budget& budget;
  RestrictionCheck& restrictions;
  Decompressor& image;
  Decompressor& metadata;
  MetadataSearch& search;
  ToneResponse& tones;
  Observer* observer = nullptr;
  /// Reads the datastream that a chunk encloses. Null where none may be enclosed.
  ChunkReader* nested = nullptr;
};

/// The state that the chunks of one datastream share.
struct Datastream {
  Services services;
  Placement placement;
  ImageStream image;
  Facts facts;
};

}  // namespace pngvet
