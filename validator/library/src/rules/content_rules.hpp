#pragma once

#include <array>

#include "rules/declare.hpp"

namespace pngvet::rules {

// The specification lets a file carry all of this, so none of it changes a verdict.

constexpr Declared embedded(std::string_view id) {
  return warning(id, kHidden, "", kEveryEdition).basis(Basis::content).remedy(Remedy::drop);
}

constexpr Declared disclosure(std::string_view id, std::string_view topic = "") {
  return note(id, kPrivacy, topic, kEveryEdition).basis(Basis::content);
}

inline constexpr std::string_view kDisarm =
    "Run `pngvet clean`, or `pngvet clean --rebuild` if it lies in the palette or the image data.";

inline constexpr std::string_view kStrip = "Run `pngvet clean --strip` before publishing.";

inline constexpr std::array kEmbedded{
    embedded("embedded.php")
        .means("The bytes hold PHP, which runs if a server includes the file or takes it for a "
               "script.")
        .fix(kDisarm),
    embedded("embedded.server-template")
        .means("The bytes hold code for ASP, JSP, ERB, ColdFusion or server-side includes.")
        .fix(kDisarm),
    embedded("embedded.html-script")
        .means(
            "The bytes hold a script element, an event handler or a script URL, which runs if a "
            "browser takes the file for a page. Markup without script, and escaped markup, pass.")
        .fix(kDisarm),
    embedded("embedded.zip")
        .means("The bytes hold a ZIP archive, or a format built on it such as JAR, APK or DOCX.")
        .fix(kDisarm),
    embedded("embedded.phar")
        .means("The bytes hold a PHP archive, which any PHP file function opens through `phar://`.")
        .fix(kDisarm),
    embedded("embedded.7z").means("The bytes hold a 7z archive.").fix(kDisarm),
    embedded("embedded.rar").means("The bytes hold a RAR archive.").fix(kDisarm),
    embedded("embedded.tar").means("The bytes hold a tar archive.").fix(kDisarm),
    embedded("embedded.pdf")
        .means("The bytes hold a PDF document, which readers open whatever surrounds it.")
        .fix(kDisarm),
    embedded("embedded.executable")
        .means("The bytes hold a program for Linux, Windows or macOS.")
        .fix(kDisarm),
};

inline constexpr std::array kDisclosures{
    disclosure("exif.gps-location", "eXIf")
        .means("GPS coordinates tell where the picture was taken. They are found in Exif, XMP, raw "
               "profiles and text keys, in damaged and second copies too. Zeros do not count.")
        .fix(kStrip),
    disclosure("privacy.place-name")
        .means("Exif, IPTC or XMP data names the country, city or spot that the picture shows.")
        .fix(kStrip),
    disclosure("privacy.thumbnail")
        .means("The metadata holds a preview, which can show what was cropped or painted over.")
        .fix(kStrip),
    disclosure("privacy.owner-name")
        .means(
            "The metadata names the author, the camera's owner or someone in the picture, or says "
            "how to reach them. A Copyright text does not count, since it is written to stay.")
        .fix(kStrip),
    disclosure("privacy.serial-number")
        .means("The serial number of the camera or lens links this picture to others.")
        .fix(kStrip),
    disclosure("privacy.unread-exif")
        .means("Part of the Exif data could not be read in one pass, and may hold a location: it "
               "lies both behind its pointer and beyond the first 64 KiB, or after 32 directories.")
        .fix(kStrip),
};

inline constexpr std::array kAmbiguities{
    warning("ambiguous.tone-curve", kMetadata, "", kEveryEdition)
        .basis(Basis::content)
        .means("The gamma or the profile is far from any real encoding. Browsers apply it and most "
               "libraries do not, so they can show two different pictures. `upload` fails this.")
        .fix("Export the image without that gamma or profile."),
    note("ambiguous.static-image", kMetadata, "", kEveryEdition)
        .basis(Basis::content)
        .means("The static image is not a frame of the animation. Browsers never show it, and "
               "programs without animation show nothing else. Honest files do this too.")
        .fix("Make the first frame the static image."),
};

inline constexpr std::array kSizes{
    note("image.large-when-decoded", kImage, "", kEveryEdition)
        .basis(Basis::content)
        .means("As RGBA, the frames take at least 128 MiB, and 256 times the size of the file. "
               "That can exhaust the next program's memory.")
        .fix("Set `max_decoded_size` in a policy to refuse such files."),
};

}  // namespace pngvet::rules
