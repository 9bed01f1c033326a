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
    restriction("policy.too-narrow", kImage)
        .means("The image is narrower than the policy's `min_width`.")
        .fix("Export the image at a larger size."),
    restriction("policy.too-short", kImage)
        .means("The image is less tall than the policy's `min_height`.")
        .fix("Export the image at a larger size."),
    restriction("policy.not-square", kImage)
        .means("The width and the height differ, and the policy sets `square = true`.")
        .fix("Crop or pad the image."),
    restriction("policy.not-power-of-two", kImage)
        .means("The width or the height is no power of two, and the policy sets `power_of_two = "
               "true`.")
        .fix("Scale or pad the image to a size such as 256 or 512."),
    restriction("policy.forbidden-color-type", kImage)
        .recovery(Recovery::fix)
        .means("The colour type is not among the policy's `color_types`.")
        .fix("Export the image with an allowed colour type."),
    restriction("policy.forbidden-bit-depth", kImage)
        .recovery(Recovery::fix)
        .means("The bit depth is not among the policy's `bit_depths`.")
        .fix("Export the image with an allowed bit depth."),
    restriction("policy.forbidden-interlace", kImage)
        .recovery(Recovery::fix, Evidence::whole_file)
        .means("The image is interlaced, and the policy sets `allow_interlace = false`.")
        .fix("Export the image without interlacing."),
    restriction("policy.forbidden-transparency", kImage)
        .recovery(Recovery::fix)
        .means("The image has an alpha channel or tRNS, and the policy sets `allow_transparency = "
               "false`. That counts even if every pixel is opaque.")
        .fix("Export the image without transparency, or give `pngvet fix` a `--background`."),
    restriction("policy.forbidden-animation", kImage)
        .means("The file has a frame other than its static image, and the policy sets "
               "`allow_animation = false`.")
        .fix("Export a still image."),
    restriction("policy.forbidden-chunk", kMetadata)
        .means("The policy forbids this chunk type, or does not list it among those allowed.")
        .fix("Export the image without the chunk."),
    restriction("reader.refuses", kByChunk)
        .recovery(Recovery::fix)
        .means("A program that you named with `--for`, or under `readers` in the policy, does not "
               "open this file. The message gives its versions and the cause.")
        .fix("Remove the cause, or change the program's settings."),
    restriction("reader.warns", kByChunk)
        .recovery(Recovery::fix)
        .means("A program that you named opens this file, but prints a warning.")
        .fix("Remove the cause."),
    restriction("reader.misreads", kByChunk)
        .recovery(Recovery::fix)
        .means("A program that you named opens this file, but gives wrong pixels for most files of "
               "this kind.")
        .fix("Store the picture in another pixel format."),
    error("input.unreadable", kImage, "", kEveryEdition)
        .basis(Basis::input)
        .means("The path could not be opened or read.")
        .fix("Check that it exists, is a file or folder, and may be read."),
};

}  // namespace pngvet::rules
