#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

inline constexpr std::array kText{
    error("keyword.empty", kMetadata, "keywords", kSinceDraft10)
        .means("A keyword, or the name of a profile, palette or calibration, is empty.")
        .fix("Give it 1 to 79 characters. `Comment` suits any text."),
    error("keyword.too-long", kMetadata, "keywords", kSinceDraft10)
        .means("A keyword or name is longer than 79 bytes.")
        .fix("Shorten it."),
    error("keyword.bad-character", kMetadata, "keywords", kSinceDraft10)
        .means("A keyword or name holds a byte that is not printable Latin-1.")
        .fix("Use bytes 32 to 126 and 161 to 255."),
    error("keyword.non-breaking-space", kMetadata, "keywords", kSincePng1)
        .means("A keyword or name holds byte 160, which looks like a space.")
        .fix("Use a plain space."),
    error("keyword.bad-spacing", kMetadata, "keywords", kSincePng1)
        .means("A keyword or name starts or ends with a space, or has two in a row.")
        .fix("Trim it, and use single spaces."),
    error("text.nul", kMetadata, "text", kSinceDraft10)
        .means("A text holds a NUL byte.")
        .fix("Leave out the terminator of a C string: the chunk's length ends the text."),
    warning("text.control-character", kMetadata, "text", kSinceDraft10)
        .means("A text holds a control character other than line feed, or a translated keyword "
               "holds any. They are discouraged and have no defined meaning, but no \"shall\" "
               "excludes them.")
        .fix("End lines with a bare line feed, and use spaces for tabs."),
    warning("text.utf8-in-latin1", kMetadata, "text", kSinceDraft10)
        .means("A tEXt or zTXt text is well-formed UTF-8 beyond ASCII. It is legal Latin-1 too, "
               "and decoders will show it as that.")
        .fix("Store it in iTXt."),
    warning("text.bad-creation-time", kMetadata, "keywords", kSincePng3)
        .means("A Creation Time is neither an RFC 3339 date-time nor an RFC 1123 date, or names a "
               "day or time that does not exist.")
        .fix("Write it like 2025-06-24T12:00:00Z."),
    note("text.bad-xmp-layout", kMetadata, "keywords", kSincePng3)
        .means("XMP is not in an uncompressed iTXt with no language or translation, so tools "
               "that scan files for XMP miss it.")
        .fix("Store it that way if such tools matter."),
    error("itxt.bad-compression-flag", kMetadata, "iTXt", kSincePng2)
        .means("The compression flag is above 1.")
        .fix("Use 0 for plain text, 1 for compressed."),
    error("itxt.bad-language-tag", kMetadata, "iTXt", kSincePng2)
        .means("The language tag is not words of 1 to 8 letters or digits joined by hyphens.")
        .fix("Write it like en-GB, or leave it empty."),
    error("itxt.language-tag-not-bcp47", kMetadata, "iTXt", kSincePng3)
        .means("The words of the language tag are not in an order or shape that BCP 47 allows.")
        .fix("Write language, script, region, variants, then extensions, as in zh-Hans-CN."),
    warning("itxt.unregistered-subtag", kMetadata, "iTXt", kSincePng3)
        .means("A subtag is not in the IANA registry. The clause requires that, but the registry "
               "grows after a validator is released, so this is a warning.")
        .fix("Look the subtag up; the United Kingdom is GB, and English is en."),
    error("itxt.bad-utf8", kMetadata, "iTXt", kSincePng2)
        .means("The text or translated keyword is not UTF-8. Overlong forms, surrogates and "
               "values above U+10FFFF are excluded.")
        .fix("Convert the text to UTF-8."),
};

inline constexpr std::array kOtherMetadata{
    error("phys.bad-unit", kMetadata, "pHYs", kEveryEdition)
        .means("The unit is above 1.")
        .fix("Use 1 for pixels per metre, or 0 for an aspect ratio."),
    error("time.out-of-range", kMetadata, "tIME", kEveryEdition)
        .means("The month, day, hour, minute or second is outside its range. Any year is legal, "
               "1970 included.")
        .fix("Count months and days from 1."),
    warning("time.no-such-date", kMetadata, "tIME", kEveryEdition)
        .means("Each field is in range, but the month has no such day.")
        .fix("Store a real date."),
    warning("time.two-digit-year", kMetadata, "tIME", kEveryEdition)
        .means("The year is below 100, so its century was probably left off.")
        .fix("Store the whole year."),
    error("exif.bad-header", kMetadata, "eXIf", kSincePng3)
        .means("The data does not start with an eight-byte TIFF header.")
        .fix("Leave out JPEG's marker and its `Exif` prefix."),
    warning("exif.pointer-out-of-bounds", kMetadata, "eXIf", kSincePng3)
        .means("A directory, value or thumbnail lies outside the Exif data. Exif only implies that "
               "it should not.")
        .fix("Write the Exif data again, or drop it."),
    warning("exif.directory-loop", kMetadata, "eXIf", kSincePng3)
        .means("Two pointers lead to one directory, which can trap a reader.")
        .fix("Write the Exif data again, or drop it."),
};

inline constexpr std::array kExtensions{
    error("offs.bad-unit", kMetadata, "oFFs", kSincePng3)
        .means("The unit is above 1.")
        .fix("Use 0 for pixels, 1 for micrometres."),
    error("float.malformed", kMetadata, "float", kSincePng3)
        .means("A number in pCAL or sCAL is not in the extensions' decimal notation.")
        .fix("Write it like -1.5e3: no spaces, commas, suffixes or final NUL."),
    error("pcal.equal-limits", kMetadata, "pCAL", kSincePng3)
        .means("x0 equals x1, so the mapping divides by zero.")
        .fix("Store the original values of the lowest and the highest sample."),
    error("pcal.bad-equation", kMetadata, "pCAL", kSincePng3)
        .means("The equation type is above 3.")
        .fix("Use 0 (linear), 1 or 2 (exponential) or 3 (hyperbolic)."),
    error("pcal.wrong-parameter-count", kMetadata, "pCAL", kSincePng3)
        .means("The declared number of parameters does not suit the equation, or is not the "
               "number present.")
        .fix("Give 2, 3, 3 or 4 parameters for equation 0, 1, 2 or 3."),
    error("pcal.bad-unit-name", kMetadata, "pCAL", kSincePng3)
        .means("The unit name holds a byte that is not printable Latin-1.")
        .fix("Remove control characters."),
    error("scal.bad-unit", kMetadata, "sCAL", kSincePng3)
        .means("The unit is not 1 or 2.")
        .fix("Use 1 for metres, 2 for radians."),
    error("scal.not-positive", kMetadata, "sCAL", kSincePng3)
        .means("A pixel's width or height is zero or negative.")
        .fix("Store sizes above zero."),
    error("ster.bad-mode", kMetadata, "sTER", kSincePng3)
        .means("The mode is above 1.")
        .fix("Use 0 for cross-fuse, 1 for diverging-fuse."),
    error("ster.bad-width", kMetadata, "sTER", kSincePng3)
        .means("The width cannot hold two equal views with the right one on a multiple of 8.")
        .fix("Pad the left view to a multiple of 8 columns."),
    warning("gifg.undefined-value", kMetadata, "gIFg", kSincePng3)
        .means("The disposal method is above 3 or the input flag above 1. The chunk states no "
               "range, but GIF defines no such value.")
        .fix("Copy the fields from the GIF's own bits."),
    error("gifx.bad-identifier", kMetadata, "gIFx", kSincePng3)
        .means("The application identifier is not eight printable ASCII characters.")
        .fix("Copy the identifier from the GIF."),
    warning("gift.deprecated", kMetadata, "gIFt", kSincePng3)
        .means("gIFt is registered but deprecated.")
        .fix("Draw the text into the image, or store it in iTXt."),
    error("dsig.misplaced", kMetadata, "extension-order", kSincePng3)
        .means("A signature chunk is neither directly after IHDR nor directly before IEND.")
        .fix("Sign the file again after editing it."),
    error("dsig.unpaired", kMetadata, "extension-order", kSincePng3)
        .means("The signature chunks after IHDR are not as many as those before IEND.")
        .fix("Sign the file again after editing it."),
    warning("idot.bad-layout", kMetadata, "iDOT", kSincePng3)
        .remedy(Remedy::drop)
        .means("Apple's segment table does not divide the image's rows. The chunk has no "
               "published definition, so its errors are only warnings.")
        .fix("Drop iDOT when editing the image."),
    warning("idot.bad-offset", kMetadata, "iDOT", kSincePng3)
        .remedy(Remedy::drop)
        .means("A segment does not start at an IDAT chunk, so Apple's parallel decoder may show "
               "another picture than other decoders do.")
        .fix("Drop iDOT when moving or rewriting chunks."),
};

}  // namespace pngvet::rules
