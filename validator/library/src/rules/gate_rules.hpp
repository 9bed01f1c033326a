#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

// These say nothing about conformance, so they are warnings; yet they fail the file.

constexpr Declared limit(std::string_view id) {
  return warning(id, kImage, "", kEveryEdition).basis(Basis::limit);
}

constexpr Declared restriction(std::string_view id, Harm harm) {
  return warning(id, harm, "", kEveryEdition).basis(Basis::policy);
}

inline constexpr std::array kGate{
    limit("limit.pixels")
        .means("The canvas has more pixels than the limit, so the check stopped.")
        .fix("Raise `--max-pixels`."),
    limit("limit.inflated")
        .means("The image data of all frames inflates to more than the limit, so the check "
               "stopped.")
        .fix("Raise `--max-inflated`."),
    limit("limit.metadata")
        .means("Compressed text and profiles inflate to more than the limit, so the check "
               "stopped.")
        .fix("Raise `--max-metadata`."),
    limit("limit.file-size")
        .means("The file is longer than the limit, so the check stopped.")
        .fix("Raise `--max-file-size`."),
    limit("limit.frames")
        .means("The animation has more frames than the limit, so the check stopped.")
        .fix("Raise `--max-frames`."),
    limit("limit.memory")
        .means("Rows, palette names or decoded pixels need more memory than the limit, so the "
               "work stopped.")
        .fix("Raise `--max-memory`."),
    restriction("policy.too-wide", kImage)
        .means("The image is wider than the policy's `max_width`.")
        .fix("Scale the image down."),
    restriction("policy.too-tall", kImage)
        .means("The image is taller than the policy's `max_height`.")
        .fix("Scale the image down."),
    restriction("policy.too-large", kImage)
        .means("As RGBA, the frames together take more bytes than the policy's `max_decoded_size`.")
        .fix("Scale the image down, or use fewer frames."),
    restriction("policy.forbidden-animation", kImage)
        .means("The file has a frame other than its static image, and the policy sets "
               "`allow_animation = false`.")
        .fix("Export a still image."),
    restriction("policy.forbidden-chunk", kMetadata)
        .means("The policy forbids this chunk type, or does not list it among those allowed.")
        .fix("Remove the chunk. `pngvet clean --strip` removes text, Exif and private chunks."),
    error("input.unreadable", kImage, "", kEveryEdition)
        .basis(Basis::input)
        .means("The path could not be opened or read.")
        .fix("Check that it exists, is a file or folder, and may be read."),
};

}  // namespace pngvet::rules
