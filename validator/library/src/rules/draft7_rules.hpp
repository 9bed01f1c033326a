#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

/// Rules that only the seventh draft has. It shares the others that list it among their editions.
inline constexpr std::array kDraft7Only{
    error("draft7.later-format", kImage, "layout", kDraft7)
        .means("The file is a PNG as published, not one of the seventh draft.")
        .fix("Check it without `--spec draft7`."),
    warning("draft7.type-not-letters", kMetadata, "layout", kDraft7)
        .means("An ancillary chunk's type holds a byte that is not a letter. A type that does not "
               "start with a lower-case letter counts as critical.")
        .fix("Name the chunk with four letters."),
    warning("draft7.long-chunk", kMetadata, "layout", kDraft7)
        .means("A chunk's length exceeds 2^31-1.")
        .fix("Split the data over several chunks."),
    error("draft7.bad-color-type", kImage, "IHDR", kDraft7)
        .means("The colour type is not 1 to 4.")
        .fix("Use 1 (palette), 2 (grey), 3 (RGB) or 4 (RGBA)."),
    error("draft7.bad-filter-type", kImage, "IHDR", kDraft7)
        .means("The image's filter is above 2.")
        .fix("Use 0 (none), 1 (cross) or 2 (sub)."),
    warning("draft7.filtered-palette", kImage, "IHDR", kDraft7)
        .means("A palette image names a filter. The draft says that indices are never filtered, "
               "so they are read as they are.")
        .fix("Use filter 0."),
    warning("draft7.palette-beyond-depth", kMetadata, "PLTE", kDraft7)
        .means("The palette has more entries than the bit depth can index.")
        .fix("Shorten the palette."),
    error("draft7.transparent-index-out-of-range", kMetadata, "tRNS", kDraft7)
        .means("trns names a palette entry that does not exist.")
        .fix("Use an index below the palette's length."),
    error("draft7.nested-thumbnail", kMetadata, "thmb", kDraft7)
        .means("A thumbnail has a thumbnail of its own.")
        .fix("Remove the inner thmb chunk."),
    error("draft7.signature-in-thumbnail", kMetadata, "thmb", kDraft7)
        .means("A thumbnail starts with the eight bytes that identify a file.")
        .fix("Start the thumbnail with its HEAD chunk."),
    warning("draft7.late-thumbnail", kMetadata, "thmb", kDraft7)
        .means("The thumbnail comes after the image data.")
        .fix("Move thmb before the first IDAT."),
};

}  // namespace pngvet::rules
