#pragma once

#include <rapidcheck.h>

#include "support.hpp"

// Each function draws from the running property's random source, and shrinks with it.

namespace pngvet::test {

/// From `least` to `most`, whatever size the test has reached.
inline unsigned any_number(unsigned least, unsigned most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

inline bool any_flag() {
  return any_number(0, 1) == 1;
}

template <class List>
auto any_of(const List& list) {
  return list[any_number(0, static_cast<unsigned>(list.size() - 1))];
}

/// Noise, runs and repeats, so that a compressor finds all kinds of matches.
Data any_content(unsigned most_bytes);

corpus::Picture any_picture(corpus::Kind kind, unsigned width, unsigned height);
/// A conforming still image or animation, without ancillary chunks other than tRNS.
Png any_image();
/// Adds ancillary chunks in legal places, and cuts IDAT anywhere.
void rearrange(Png& png);

/// The expected frames of an animation, or else the static image.
inline Data expected_frames(const Png& png) {
  return pam_of(png.frames.empty() ? std::vector{*png.still} : png.frames);
}

}  // namespace pngvet::test
