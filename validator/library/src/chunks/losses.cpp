#include "chunks/losses.hpp"

#include <array>

#include "bytes/byte_reader.hpp"
#include "image/header.hpp"

namespace pngvet {

bool differs_from_srgb_gamma(Bytes data, const ImageInfo& /*image*/) {
  return ByteReader(data).u32() != 45455;
}

bool differs_from_srgb_primaries(Bytes data, const ImageInfo& /*image*/) {
  ByteReader fields(data);
  return !std::ranges::all_of(
      std::array{31270U, 32900U, 64000U, 33000U, 30000U, 60000U, 15000U, 6000U},
      [&](unsigned value) { return fields.u32() == value; });
}

bool is_never_missed(Bytes /*data*/, const ImageInfo& /*image*/) {
  return false;
}

bool gives_size_or_shape(Bytes data, const ImageInfo& /*image*/) {
  // These are 72 and 96 dots to the inch, rounded either way. Programs write them when they know no
  // size, and assume them when a file gives none.
  constexpr std::array kDefaults{2834U, 2835U, 3779U, 3780U};
  ByteReader fields(data);
  const std::uint32_t across = fields.u32();
  return across != fields.u32() || (fields.u8() != 0 && std::ranges::count(kDefaults, across) == 0);
}

// ImageMagick gives every file a white background, which is also what viewers assume.
bool gives_background(Bytes data, const ImageInfo& image) {
  const auto type = static_cast<ColorType>(image.color_type);
  const unsigned white = (1U << image.bit_depth) - 1;
  bool is_white = true;
  for (ByteReader samples(data); !samples.rest().empty();) {
    is_white = samples.u16() == white && is_white;
  }
  return type == ColorType::indexed || !is_white;
}

bool moves_image(Bytes data, const ImageInfo& /*image*/) {
  ByteReader fields(data);
  return fields.u32() != 0 || fields.u32() != 0;
}

bool enlarges_canvas(Bytes data, const ImageInfo& image) {
  ByteReader fields(data);
  return fields.u32() != image.width || fields.u32() != image.height ||
         moves_image(fields.rest(), image);
}

bool turns_image(Bytes data, const ImageInfo& /*image*/) {
  return ByteReader(data).u8() > 1;
}

bool holds_editable_source(Bytes data, const ImageInfo& /*image*/) {
  constexpr auto kKeywords = std::to_array<std::string_view>({
      "mxfile", "mxGraphModel",           // draw.io
      "application/vnd.excalidraw+json",  // Excalidraw
      "plantuml",                         // PlantUML
      "workflow", "prompt",               // ComfyUI
      "parameters",                       // Stable Diffusion's web interfaces
      "invokeai_metadata", "invokeai_graph", "invokeai_workflow", "sd-metadata",  // InvokeAI
      "chara", "ccv3",                                                            // Character cards
  });
  return std::ranges::count(kKeywords, as_text(take_field(data).bytes)) > 0;
}

}  // namespace pngvet
