#pragma once

#include "privacy/exif_reader.hpp"
#include "privacy/iptc_reader.hpp"
#include "privacy/photoshop_resources.hpp"
#include "privacy/xmp_reader.hpp"

namespace pngvet {

/// Reads a block of metadata that came from another format: Exif, XMP, IPTC, or Photoshop's
/// resources, which hold the others. Writers label these loosely, so the first bytes decide.
class ProfileReader {
 public:
  void reset();
  void feed(Bytes bytes, Disclosures& found);
  /// Null if there was no Exif data.
  const ExifFaults* finish(Disclosures& found);

 private:
  enum class Kind : std::uint8_t { undecided, exif, iptc, resources, other };

  /// Enough for a TIFF header after JPEG's marker, its length and its prefix.
  static constexpr std::size_t kStartSize = 24;

  void decide(Disclosures& found);
  void read(Bytes bytes, Disclosures& found);
  void read_exif(Bytes bytes, Disclosures& found);

  Kind kind_ = Kind::undecided;
  Gather<kStartSize> start_;
  Gather<ExifReader::kHeaderSize> tiff_header_;
  PhotoshopResources resources_;
  XmpReader xmp_;
  IptcReader iptc_;
  ExifReader exif_;
};

}  // namespace pngvet
