#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

inline constexpr std::array kCriticalChunks{
    error("ihdr.not-first", kImage, "IHDR", kEveryEdition)
        .means("The first chunk is not the header.")
        .fix("Write the header directly after the signature."),
    error("ihdr.bad-size", kImage, "IHDR", kEveryEdition)
        .means("The width or height is 0, or exceeds 2^31-1.")
        .fix("Store a size from 1 to 2147483647."),
    error("ihdr.bad-color-type", kImage, "IHDR", kSinceDraft10)
        .means("The colour type is not 0, 2, 3, 4 or 6. Private values from 128 up count as "
               "errors in every IHDR field, since no standard decoder can read the image.")
        .fix("Use one of the five colour types."),
    error("ihdr.bad-bit-depth", kImage, "IHDR", kEveryEdition)
        .means("The bit depth is not one that the colour type allows.")
        .fix("Use 1, 2, 4, 8 or 16 for greyscale, up to 8 for indexed, and 8 or 16 otherwise."),
    error("ihdr.bad-compression-method", kImage, "IHDR", kEveryEdition)
        .means("The compression method is not 0.")
        .fix("Store 0."),
    error("ihdr.bad-filter-method", kImage, "IHDR", kSinceDraft10)
        .means("The filter method is not 0. Method 64 is valid only inside MNG.")
        .fix("Store 0. The filter type goes before each row."),
    error("ihdr.bad-interlace-method", kImage, "IHDR", kEveryEdition)
        .means("The interlace method is not 0 or 1.")
        .fix("Store 0, or 1 for an interlaced image."),
    error("plte.missing", kImage, "PLTE", kEveryEdition)
        .means("An indexed image has no palette.")
        .fix("Write PLTE before the image data."),
    error("plte.forbidden", kImage, "PLTE", kEveryEdition)
        .means("A greyscale image has a palette.")
        .fix("Leave PLTE out, or suggest a palette with sPLT."),
    error("plte.bad-length", kImage, "PLTE", kEveryEdition)
        .means("The palette is empty, or its length is not a multiple of three.")
        .fix("Write three bytes for each of 1 to 256 entries."),
    error("plte.too-many-entries", kImage, "PLTE", kEveryEdition)
        .recovery(Recovery::repair, Evidence::whole_file)
        .means("The palette has over 256 entries, or more than the bit depth can index.")
        .fix("Shorten the palette, or raise the bit depth."),
    error("idat.missing", kImage, "IDAT", kEveryEdition)
        .means("The file has no image data.")
        .fix("Write at least one IDAT chunk."),
    error("idat.not-consecutive", kImage, "IDAT", kEveryEdition)
        .recovery(Recovery::repair, Evidence::whole_file)
        .means("Another chunk lies between two IDAT chunks.")
        .fix("Move that chunk before the first IDAT or after the last."),
    error("iend.missing", kImage, "layout", kEveryEdition)
        .recovery(Recovery::repair, Evidence::cut)
        .means("The file stops between two chunks, without its end chunk.")
        .fix("Get the whole file, or have the encoder finish it."),
    error("iend.padding", kMetadata, "IEND", kSinceDraft10)
        .remedy(Remedy::trim)
        .means("IEND, which must be empty, holds padding.")
        .fix("Write IEND with no data."),
    error("iend.hidden-data", kHidden, "IEND", kSinceDraft10)
        .remedy(Remedy::trim)
        .means("IEND, which must be empty, holds bytes other than padding.")
        .fix("Write IEND with no data."),
};

inline constexpr std::array kImageData{
    error("image.bad-filter-type", kImage, "filtering", kSinceDraft10)
        .recovery(Recovery::salvage, Evidence::broken_stream)
        .means("A row starts with a filter type above 4. Only a frame's first such row is "
               "reported, since a wrong row length would make every later row look wrong too.")
        .fix("Check the row length, and that every row has its filter byte."),
    error("image.too-little-data", kImage, "scanlines", kEveryEdition)
        .recovery(Recovery::salvage, Evidence::short_stream)
        .means("The stream ends before the last row of the image or frame.")
        .fix("Write every row, or declare the true size."),
    error("image.too-much-data", kHidden, "scanlines", kEveryEdition)
        .remedy(Remedy::trim)
        .means("The stream inflates to more than the rows need. Cropping by lowering the height "
               "leaves the removed rows readable in this way.")
        .fix("Write only the rows that the height declares."),
    error("image.index-out-of-range", kImage, "PLTE", kEveryEdition)
        .means("A pixel names a palette entry that does not exist. Decoders must show opaque "
               "black, but older ones differ. A file's first such pixel is reported.")
        .fix("Lengthen the palette, or correct the pixels."),
    warning("image.padding", kMetadata, "IDAT", kEveryEdition)
        .remedy(Remedy::trim)
        .means("Padding follows the compressed stream inside IDAT or fdAT. The Third Edition "
               "calls this undesirable and has decoders skip it; earlier ones are silent.")
        .fix("End the data with the compressed stream."),
    warning("image.hidden-data", kHidden, "IDAT", kEveryEdition)
        .remedy(Remedy::trim)
        .means("Bytes other than padding follow the compressed stream inside IDAT or fdAT. "
               "Decoders skip them.")
        .fix("End the data with the compressed stream."),
};

inline constexpr std::array kAnimation{
    error("actl.missing", kImage, "acTL", kSincePng3)
        .means("There are fcTL or fdAT chunks but no acTL, so no decoder plays the frames.")
        .fix("Write acTL before the first IDAT."),
    error("actl.zero-frames", kImage, "acTL", kSincePng3)
        .recovery(Recovery::repair, Evidence::whole_file)
        .means("acTL declares no frames.")
        .fix("Declare at least one, or leave acTL out."),
    error("actl.wrong-frame-count", kImage, "acTL", kSincePng3)
        .recovery(Recovery::repair, Evidence::whole_file)
        .means("The frame count in acTL is not the number of fcTL chunks.")
        .fix("Count the static image only if an fcTL precedes it."),
    error("apng.out-of-sequence", kImage, "sequence", kSincePng3)
        .recovery(Recovery::repair)
        .means("The sequence numbers of fcTL and fdAT do not run 0, 1, 2 in file order. Later "
               "frames are not judged, since their data cannot be told apart.")
        .fix("Number both chunk types from one counter."),
    error("fctl.zero-size", kImage, "fcTL", kSincePng3)
        .means("A frame's width or height is 0.")
        .fix("Make the frame at least one pixel."),
    error("fctl.outside-canvas", kImage, "fcTL", kSincePng3)
        .means("A frame's offset plus its size exceeds the size in IHDR.")
        .fix("Move or crop the frame."),
    error("fctl.not-whole-canvas", kImage, "fcTL", kSincePng3)
        .means("The fcTL of the static image does not cover exactly the canvas.")
        .fix("Give it offset 0, 0 and the size in IHDR."),
    error("fctl.bad-dispose-op", kImage, "fcTL", kSincePng3)
        .means("dispose_op is above 2.")
        .fix("Use 0 (none), 1 (background) or 2 (previous)."),
    error("fctl.bad-blend-op", kImage, "fcTL", kSincePng3)
        .means("blend_op is above 1.")
        .fix("Use 0 (source) or 1 (over)."),
    error("fctl.without-data", kImage, "fdAT", kSincePng3)
        .means("No IDAT or fdAT follows an fcTL before the next frame or the end.")
        .fix("Write one fcTL for each frame, directly before the frame's data."),
    error("fdat.without-fctl", kImage, "fcTL", kSincePng3)
        .means("Frame data follows the static image with no fcTL of its own.")
        .fix("Write an fcTL before each frame's first fdAT."),
    error("fdat.before-idat", kImage, "ordering", kSincePng3)
        .means("Frame data comes before the static image.")
        .fix("Write every fdAT after the last IDAT."),
};

}  // namespace pngvet::rules
