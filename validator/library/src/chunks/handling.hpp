#pragma once

// The columns of the chunk table that say what an edit does with a chunk.

#include "chunks/browser_reading.hpp"
#include "chunks/losses.hpp"

namespace pngvet {

/// What a chunk is needed for, from least to most. Each edit keeps the chunks from some level up.
enum class Use : std::uint8_t {
  nothing,    ///< The image is shown in the same way without it, at least by most programs.
  display,    ///< It affects how the image is displayed.
  alpha,      ///< It decides which pixels are transparent.
  animation,  ///< It holds or controls frames.
  image,      ///< No picture can be shown without it.
};

/// Where the copy that browsers show the image by must stand.
enum class Shown : std::uint8_t {
  never,
  before_plte,
  before_idat,
  /// A copy after IDAT is ignored by browsers, but still read by other programs.
  preferably_before_idat,
};

struct Handling {
  Use use = Use::nothing;
  Shown shown = Shown::never;
  /// Null for shown chunks of any length, whose first copy counts whatever it holds.
  BrowserReading* read = nullptr;
  /// Browsers use it only if there is neither sRGB nor a profile.
  bool is_fallback = false;
  /// Decoders differ on a faulty copy, as they do for each shown chunk that affects display.
  bool is_disputed = false;
  /// It describes other chunks by their places or bytes, so any change outdates it.
  bool describes_chunks = false;
  /// It holds only for one pixel format.
  bool describes_samples = false;
  /// Cleared where a misplaced copy cannot be checked, and so must not be moved.
  bool is_movable = true;
  /// It holds a part of a frame's zlib stream.
  bool holds_pixels = false;
  /// It starts with a sequence number.
  bool is_numbered = false;
  /// A keyword and a method are followed by a zlib stream.
  bool is_compressed = false;
  /// In an indexed image, it holds the index of a palette entry.
  bool names_entry = false;
  /// The bytes that it holds for each entry of a palette.
  unsigned entry_size = 0;
  /// What programs other than browsers lose if it is dropped.
  std::string_view loss{};
  /// Null if the loss always counts.
  IsMissed* is_missed = nullptr;
  /// What any edit of the file makes void, although the chunk stays.
  std::string_view voided{};

  [[nodiscard]] bool starts_frame() const { return is_numbered && !holds_pixels; }
  /// The bytes before the frame's stream, or before its size.
  [[nodiscard]] std::size_t number_size() const { return is_numbered ? 4 : 0; }
};

}  // namespace pngvet
