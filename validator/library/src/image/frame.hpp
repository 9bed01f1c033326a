#pragma once

#include <cstdint>
#include <optional>

#include "bytes/byte_reader.hpp"
#include "image/header.hpp"
#include "strings/quote.hpp"

namespace pngvet {

enum class Dispose : std::uint8_t { none, background, previous };
enum class Blend : std::uint8_t { source, over };

/// The static image, or a frame of the animation, or both.
struct Frame {
  std::uint32_t x = 0;
  std::uint32_t y = 0;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  Dispose dispose = Dispose::none;
  Blend blend = Blend::source;
  std::uint16_t delay_numerator = 0;
  std::uint16_t delay_denominator = 0;  ///< 0 stands for 100.
  bool is_static = true;
  bool is_foreign = false;  ///< Set if the edition has no animation, so that no decoder plays it.
  std::optional<std::uint64_t> index{};  ///< In the animation, from 0.

  /// For a message: " of frame 2", or nothing for the static image.
  [[nodiscard]] Message mention() const {
    return index && !is_static ? message(" of frame {}", *index) : Message();
  }
};

/// A row of one pass, with its filter undone.
struct Row {
  Bytes bytes;
  unsigned pass_index = 0;
  Pass pass{};
  std::uint32_t y = 0;  ///< In the frame.
  std::uint32_t pixels = 0;
};

}  // namespace pngvet
