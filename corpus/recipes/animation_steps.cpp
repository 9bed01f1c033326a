// Each case takes one step of composing, so that a fault in another step cannot hide it.

#include "recipes/recipes.hpp"
#include "writer/animation.hpp"

namespace corpus {
namespace {

enum class Cover : std::uint8_t { opaque, holes, veiled };

/// With `holes`, a third of the pixels are fully transparent. With `veiled`, they are half so.
Picture layer(Kind kind, std::uint32_t side, unsigned variant, Cover cover = Cover::opaque) {
  Picture picture = test_card(kind, side, side, variant);
  // Index 0 is clear and index 1 is veiled. Without a palette or an alpha channel, 0 is the key.
  const unsigned least = kind.indexed() ? 2 : 1;
  picture.alpha = kind.indexed() ? bytes({0, 128}) : "";
  picture.transparent.assign(kind.indexed() || kind.has_alpha() ? 0 : kind.channels(), 0);
  for (std::uint32_t at = 0; at < side * side; ++at) {
    std::vector<unsigned> pixel = picture.pixel(at % side, at / side);
    const Cover here = at % 3 == 0 ? cover : Cover::opaque;
    if (kind.has_alpha()) {
      pixel.back() = here == Cover::opaque ? kind.max() : here == Cover::holes ? 0 : kind.max() / 2;
    } else if (here == Cover::opaque) {
      pixel[0] = std::max(pixel[0], least);
    } else {
      std::ranges::fill(pixel, here == Cover::holes ? 0 : 1);
    }
    picture.set_pixel(at % side, at / side, pixel);
  }
  return picture;
}

void add_steps_for(Cases& cases, Kind kind) {
  const Frame ground{layer(kind, 8, 0)};
  const auto patch = [kind](Cover cover, Blend blend, Dispose dispose = Dispose::none) {
    return Frame{layer(kind, 4, 1, cover), 1, 3, dispose, blend};
  };
  const Frame corner{layer(kind, 2, 2), 6, 0};
  const auto add = [&](const char* name, const char* step, const std::vector<Frame>& frames) {
    cases
        .add(format("{}-{}", kind.name(), name), format("The only step to go wrong is {}", step),
             animation(frames))
        .with_trait(step);
  };
  add("source", "placing a frame", {ground, patch(Cover::opaque, Blend::source)});
  add("source-holes", "replacing with transparency", {ground, patch(Cover::holes, Blend::source)});
  add("over-opaque", "blending an opaque frame", {ground, patch(Cover::opaque, Blend::over)});
  add("over-holes", "blending through holes", {ground, patch(Cover::holes, Blend::over)});
  if (kind.indexed() || kind.has_alpha()) {
    add("over-veil", "blending partial alpha", {ground, patch(Cover::veiled, Blend::over)});
    add("over-both-veiled", "blending onto partial alpha",
        {{layer(kind, 8, 0, Cover::veiled)}, patch(Cover::veiled, Blend::over)});
    add("first-over", "blending the first frame",
        {{layer(kind, 8, 0, Cover::veiled), 0, 0, Dispose::none, Blend::over}, corner});
  }
  add("background", "clearing a frame's region",
      {ground, patch(Cover::opaque, Blend::source, Dispose::background), corner});
  add("previous", "restoring a frame's region",
      {ground, patch(Cover::opaque, Blend::source, Dispose::previous), corner});
  add("first-previous", "restoring before the first frame",
      {{ground.picture, 0, 0, Dispose::previous}, corner});
}

}  // namespace

void add_animation_steps(Cases& cases) {
  cases.section("steps", "fcTL");
  for (const Kind kind : {kGrey8, kRgb8, kIndexed8, kGreyAlpha8, kRgba8, kRgba16}) {
    add_steps_for(cases, kind);
  }
}

}  // namespace corpus
