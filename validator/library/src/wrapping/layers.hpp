// Finds the layers around a PNG, from the outside in.

#pragma once

#include "pngvet/report.hpp"
#include "wrapping/layer.hpp"

namespace pngvet {

/// No more layers than this are undone.
inline constexpr std::size_t kMostLayers = 8;
/// A layer is recognised within this many bytes from the start.
inline constexpr std::size_t kLayerWindow = 4096;

std::span<const Layer> all_layers();

struct FoundLayer {
  const Layer* layer;
  std::size_t start;
};

/// The outermost layer. Empty if there is none, or the text starts as a PNG does.
std::optional<FoundLayer> find_layer(std::string_view text);

/// Whether a PNG's signature, or the header after it, is at the start. The rest may be damaged.
bool starts_like_png(std::string_view text);

/// Whether these bytes can stand before a PNG by accident. Otherwise the PNG is a part of another
/// file, such as its preview.
bool may_precede_png(std::string_view prefix);

/// What the start of a file shows of its layers.
struct Glimpse {
  const Layer* outermost = nullptr;
  std::size_t depth = 0;
  Message layers;  ///< Reads like "in base64, in gzip".
  bool holds_png = false;
  bool has_image_data = false;
  bool has_lost_bytes = false;
  bool has_other_files = false;
  bool is_form = false;
  std::string_view other_format;  ///< What the layers hold instead, if that is recognised.
};

/// `start` has at most `kLayerWindow` bytes.
Glimpse glimpse_through_layers(std::string_view start, Inflater& inflater);

}  // namespace pngvet
