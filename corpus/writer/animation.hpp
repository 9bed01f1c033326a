#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "writer/png.hpp"

namespace corpus {

enum class Dispose : std::uint8_t { none, background, previous };
enum class Blend : std::uint8_t { source, over };

struct Frame {
  Picture picture;  ///< Its palette and transparency are taken from the static image.
  std::uint32_t x = 0;
  std::uint32_t y = 0;
  Dispose dispose = Dispose::none;
  Blend blend = Blend::source;
};

// Where fcTL's fields start.
inline constexpr std::size_t kFrameWidth = 4;
inline constexpr std::size_t kFrameHeight = 8;
inline constexpr std::size_t kFrameX = 12;
inline constexpr std::size_t kFrameY = 16;
inline constexpr std::size_t kFrameDelay = 20;
inline constexpr std::size_t kFrameDispose = 24;
inline constexpr std::size_t kFrameBlend = 25;

/// The first frame is also the static image, unless there is a `poster` to be that.
Png animation(const std::vector<Frame>& frames, const RowFormat& rows = {},
              const std::optional<Picture>& poster = std::nullopt,
              const Compression& compression = {});

}  // namespace corpus
