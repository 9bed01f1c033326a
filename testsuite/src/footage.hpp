#pragma once

#include "tasks.hpp"

namespace pngvet::suite {

inline constexpr std::array kWritableKinds{"palette", "animation"};

/// What an encoder is given: one picture, or the whole frames of an animation.
struct Footage {
  /// In seconds.
  struct Delay {
    unsigned numerator = 1;
    unsigned denominator = 1;
  };

  std::vector<corpus::Picture> frames;  ///< Their depth may be one that PNG lacks.
  std::vector<Delay> delays{};          ///< One for each frame, or none for a still picture.
  std::uint32_t plays = 0;
};

/// Its input is a PAM for each frame. Comments in the header give the palette and the timing.
Task encoder_task(std::string name, std::string description, const Footage& footage,
                  Edition edition);

/// The colours of an indexed picture as RGB, or as RGBA if its palette has alpha.
corpus::Picture without_palette(const corpus::Picture& picture);

}  // namespace pngvet::suite
