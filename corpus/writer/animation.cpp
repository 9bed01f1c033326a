#include "writer/animation.hpp"

#include <algorithm>
#include <cmath>

#include "writer/chunks.hpp"

namespace corpus {
namespace {

/// Every product is an integer below 2^53, so only the divisions round.
void blend(const std::uint16_t* top, std::uint16_t* bottom, double max) {
  const double from_top = top[3] * max;
  const double from_bottom = bottom[3] * (max - top[3]);
  for (int channel = 0; channel < 3; ++channel) {
    const double sum = top[channel] * from_top + bottom[channel] * from_bottom;
    bottom[channel] = static_cast<std::uint16_t>(std::lround(sum / (from_top + from_bottom)));
  }
  bottom[3] = static_cast<std::uint16_t>(std::lround((from_top + from_bottom) / max));
}

void paste(Pixels& canvas, const Pixels& patch, const Frame& place, Blend how) {
  for (std::size_t y = 0; y < patch.height; ++y) {
    for (std::size_t x = 0; x < patch.width; ++x) {
      const std::uint16_t* top = &patch.rgba.at(4 * (y * patch.width + x));
      const std::size_t at = (y + place.y) * canvas.width + x + place.x;
      if (how == Blend::source || top[3] == canvas.max) {
        std::copy_n(top, 4, &canvas.rgba.at(4 * at));
        canvas.blends.at(at) = 0;
      } else if (top[3] > 0) {
        blend(top, &canvas.rgba.at(4 * at), canvas.max);
        ++canvas.blends.at(at);
      }
    }
  }
}

Pixels cleared(Pixels pixels) {
  std::ranges::fill(pixels.rgba, 0);
  pixels.blends.assign(pixels.rgba.size() / 4, 0);
  return pixels;
}

std::vector<Pixels> compose(const Picture& still, const std::vector<Frame>& frames) {
  Pixels canvas = cleared(pixels_of(still));
  std::vector<Pixels> shown;
  for (const Frame& frame : frames) {
    Picture picture = frame.picture;
    picture.palette = still.palette;
    picture.alpha = still.alpha;
    picture.transparent = still.transparent;
    const Pixels patch = pixels_of(picture);
    paste(shown.emplace_back(canvas), patch, frame, frame.blend);
    if (frame.dispose != Dispose::previous) {
      canvas = shown.back();
    }
    if (frame.dispose == Dispose::background) {
      paste(canvas, cleared(patch), frame, Blend::source);
    }
  }
  return shown;
}

Chunk fctl(const Frame& frame) {
  return {"fcTL", u32(0) + u32(frame.picture.width) + u32(frame.picture.height) + u32(frame.x) +
                      u32(frame.y) + u16(1) + u16(2) + u8(static_cast<unsigned>(frame.dispose)) +
                      u8(static_cast<unsigned>(frame.blend))};
}

}  // namespace

Png animation(const std::vector<Frame>& frames, const RowFormat& rows,
              const std::optional<Picture>& poster, const Compression& compression) {
  const Picture& still = poster ? *poster : frames.front().picture;
  Png png(still, rows, compression);
  png.frames = compose(still, frames);
  png.after("IHDR", actl(static_cast<std::uint32_t>(frames.size())));
  for (const Frame& frame : frames) {
    if (&frame.picture == &still) {
      png.before("IDAT", fctl(frame));
    } else {
      png.append(fctl(frame))
          .append({"fdAT", u32(0) + compress(rows_of(frame.picture, rows), compression)});
    }
  }
  return png.renumber();
}

}  // namespace corpus
