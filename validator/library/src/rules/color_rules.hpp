#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

inline constexpr std::array kColor{
    error("trns.forbidden", kMetadata, "tRNS", kEveryEdition)
        .means("An image that has an alpha channel also has tRNS.")
        .fix("Leave tRNS out."),
    error("trns.too-many-entries", kMetadata, "tRNS", kSinceDraft10)
        .means("tRNS has more alpha values than the palette has entries.")
        .fix("Cut tRNS to the palette's length."),
    warning("trns.empty", kMetadata, "tRNS", kSinceDraft10)
        .remedy(Remedy::drop)
        .means("tRNS has no alpha values. No clause forbids it, but libpng objects.")
        .fix("Leave tRNS out."),
    warning("trns.unused-bits", kMetadata, "tRNS", kEveryEdition)
        .error_in(kBeforePng3)
        .means("A sample has bits set above the bit depth. The Third Edition has decoders mask "
               "them; earlier editions state only the range.")
        .fix("Store the sample unscaled, in the low bits."),
    warning("chrm.no-gamut", kMetadata, "cHRM", kSinceDraft10)
        .means("The three primaries lie on one line, so they span no colours. No conversion can be "
               "made from them, and programs differ on what they do instead.")
        .fix("Store the real primaries, or leave cHRM out."),
    error("chrm.negative", kMetadata, "cHRM", {Edition::png3, Edition::png2})
        .means("A chromaticity has its top bit set. It exceeds the cap on unsigned integers, and "
               "is a negative number only from the Fourth Edition on. Values whose x + y exceeds "
               "1, as in ACES AP1, are valid.")
        .fix("Describe such primaries with iCCP."),
    warning("gama.zero", kMetadata, "gamma-handling", kEveryEdition)
        .remedy(Remedy::drop)
        .means("A gamma of 0 has no meaning, and decoders are told to ignore it.")
        .fix("Store the true gamma, or leave the chunk out."),
    warning("sbit.out-of-range", kMetadata, "sBIT", kSinceDraft10)
        .error_in(kSincePng1)
        .means("A count of significant bits is 0, or exceeds the sample depth. Draft 10 states "
               "no range.")
        .fix("Store from 1 to the bit depth, or to 8 for an indexed image."),
    error("srgb.bad-intent", kMetadata, "sRGB", kSincePng2)
        .means("The rendering intent is above 3.")
        .fix("Use 0 (perceptual), 1 (relative), 2 (saturation) or 3 (absolute)."),
    warning("srgb.with-iccp", kMetadata, "sRGB", kSincePng2)
        .means("The file has both sRGB and iCCP, which is advised against.")
        .fix("Keep one of the two."),
    warning("srgb.gamma-mismatch", kMetadata, "sRGB", kSincePng2)
        .means("Beside sRGB, gAMA is not 45455. The clause binds the encoder that adds gAMA as a "
               "fallback, and sRGB takes precedence, so this is a warning.")
        .fix("Store 45455, or drop the chunk that is wrong."),
    warning("srgb.chromaticity-mismatch", kMetadata, "sRGB", kSincePng2)
        .means("Beside sRGB, cHRM does not hold sRGB's values. As with gAMA, sRGB takes "
               "precedence, so this is a warning.")
        .fix("Store the values of the sRGB clause, or drop the chunk that is wrong."),
    error("cicp.not-rgb", kMetadata, "cICP", kSincePng3)
        .means("The matrix coefficients are not 0, although PNG samples are always RGB.")
        .fix("Store 0; do not copy the value from a YCbCr source."),
    error("cicp.bad-range-flag", kMetadata, "cICP", kSincePng3)
        .means("The full-range flag is above 1.")
        .fix("Use 1 for full range, 0 for narrow."),
    warning("cicp.reserved-code-point", kMetadata, "cICP", kSincePng3)
        .means("The primaries or transfer function have a value that ITU-T H.273 reserves. A "
               "later version may assign it, so this is a warning.")
        .fix("Use an assigned code point."),
    error("mdcv.without-cicp", kMetadata, "mDCV", kSincePng3)
        .means("mDCV appears without the cICP chunk that it supplements.")
        .fix("Add cICP, or leave mDCV out."),
    warning("mdcv.primaries-out-of-order", kMetadata, "mDCV", kSincePng3)
        .means("The first primary does not have the largest x, or the second the larger y of the "
               "rest. The clause describes this order without a \"shall\".")
        .fix("Store red, green, blue. Video streams often store green first."),
    warning("mdcv.inverted-luminance", kMetadata, "mDCV", kSincePng3)
        .means("The minimum luminance exceeds the maximum.")
        .fix("Store the maximum first."),
    warning("clli.average-above-peak", kMetadata, "cLLI", kSincePng3)
        .means("MaxFALL exceeds MaxCLL, although no frame can average more than the peak.")
        .fix("Store MaxCLL first, or 0 for a value that is unknown."),
    error("bkgd.index-out-of-range", kMetadata, "bKGD", kEveryEdition)
        .means("The background names a palette entry that does not exist.")
        .fix("Use an index below the palette's length."),
    warning("bkgd.unused-bits", kMetadata, "bKGD", kEveryEdition)
        .error_in(kBeforePng3)
        .means("A sample has bits set above the bit depth. The Third Edition has decoders mask "
               "them; earlier editions state only the range.")
        .fix("Store the sample unscaled, in the low bits."),
};

inline constexpr std::array kProfile{
    error("iccp.too-short", kMetadata, "iCCP", kSincePng2)
        .means("The profile is shorter than an ICC header and tag count, 132 bytes.")
        .fix("Embed the whole profile."),
    error("iccp.bad-signature", kMetadata, "iCCP", kSincePng2)
        .means("The data lacks the ICC signature `acsp`, so it is not a profile.")
        .fix("Embed the profile itself, without the wrapper that another format gave it."),
    error("iccp.wrong-size", kMetadata, "iCCP", kSincePng2)
        .means("The size in the profile's header is not the size that the chunk inflates to.")
        .fix("Embed the whole profile and nothing more."),
    error("iccp.tag-out-of-bounds", kMetadata, "iCCP", kSincePng2)
        .means("The tag table, or a tag's data, reaches past the end of the profile.")
        .fix("Replace the profile."),
    error("iccp.wrong-color-space", kMetadata, "iCCP", kSincePng2)
        .means("The profile is not RGB for a colour image, or not GRAY for a greyscale one.")
        .fix("Change the profile when converting the image, or drop it."),
    warning("iccp.bad-header-field", kMetadata, "iCCP", kSincePng2)
        .means("The profile is whole, but its class cannot describe an image, or its connection "
               "space or rendering intent is undefined.")
        .fix("Replace the profile."),
    warning("iccp.unpadded", kMetadata, "iCCP", kSincePng2)
        .means("The length of a version 4 profile is not a multiple of 4. libpng drops such a "
               "profile.")
        .fix("Pad the last tag with zeros, and count them in the profile's size."),
    note("iccp.known-incorrect-srgb", kMetadata, "", kEveryEdition)
        .basis(Basis::content)
        .means("This is the sRGB profile of 1998 from HP and Microsoft, which Photoshop embeds. "
               "Its white point is wrong, but browsers show the image correctly. Many versions of "
               "libpng warn about it.")
        .fix("Write an sRGB chunk instead, or run `pngvet clean --for libpng`."),
    warning("iccp.bad-illuminant", kMetadata, "iCCP", kSincePng2)
        .means("The illuminant in the profile's header is not D50, to four decimal places.")
        .fix("Store X 0.9642, Y 1 and Z 0.8249, and give the true white point in its tag."),
    warning("iccp.misplaced-tag", kMetadata, "iCCP", kSincePng2)
        .means("A tag's data is not aligned to four bytes, or lies in the header or tag table.")
        .fix("Replace the profile."),
};

inline constexpr std::array kPalettes{
    error("hist.without-plte", kMetadata, "hIST", kSinceDraft10)
        .means("There is a histogram but no palette.")
        .fix("Leave hIST out."),
    error("hist.wrong-entry-count", kMetadata, "hIST", kSinceDraft10)
        .means("The histogram does not have two bytes for each palette entry.")
        .fix("Write it again whenever the palette changes."),
    error("hist.zero-for-used-color", kMetadata, "hIST", kSinceDraft10)
        .means("A pixel of the image or of a frame uses an entry whose frequency is 0.")
        .fix("Round small frequencies up to 1."),
    warning("hist.zero-in-suggested-palette", kMetadata, "hIST", kSinceDraft10)
        .means("A truecolor image's histogram has a zero, although a viewer may use any entry.")
        .fix("Store at least 1."),
    error("splt.bad-depth", kMetadata, "sPLT", kSincePng2)
        .means("The sample depth is not 8 or 16.")
        .fix("Use 8 or 16."),
    error("splt.partial-entry", kMetadata, "sPLT", kSincePng2)
        .means("The entries do not fill a whole number of 6-byte or 10-byte records.")
        .fix("Write red, green, blue, alpha and a two-byte frequency for each entry."),
    error("splt.rising-frequency", kMetadata, "sPLT", kSincePng2)
        .means("An entry is more frequent than the one before it. Equal frequencies are fine.")
        .fix("Sort the entries, most frequent first."),
    error("splt.duplicate-name", kMetadata, "sPLT", kSincePng2)
        .means("Two suggested palettes have the same name.")
        .fix("Rename one."),
};

}  // namespace pngvet::rules
