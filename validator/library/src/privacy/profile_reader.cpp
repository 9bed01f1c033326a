#include "privacy/profile_reader.hpp"

namespace pngvet {

void ProfileReader::reset() {
  kind_ = Kind::undecided;
  start_.clear();
  tiff_header_.clear();
  resources_ = {};
  xmp_ = {};
  iptc_ = {};
}

void ProfileReader::feed(Bytes bytes, Disclosures& found) {
  // XMP can lie within any of the others.
  xmp_.feed(bytes, found);
  if (kind_ == Kind::undecided && start_.fill(bytes)) {
    decide(found);
  }
  read(bytes, found);
}

const ExifFaults* ProfileReader::finish(Disclosures& found) {
  if (kind_ == Kind::undecided) {
    decide(found);
  }
  return ExifReader::has_header(tiff_header_.bytes()) ? &exif_.finish() : nullptr;
}

void ProfileReader::decide(Disclosures& found) {
  Bytes start = start_.bytes();
  if (as_text(start).starts_with("8BIM") || as_text(start).starts_with("Photoshop 3.0")) {
    kind_ = Kind::resources;
  } else if (!start.empty() && start[0] == IptcReader::kMarker) {
    kind_ = Kind::iptc;
  } else {
    while (!start.empty() && !ExifReader::has_header(start)) {
      take(start, 1);
    }
    kind_ = start.empty() ? Kind::other : Kind::exif;
  }
  read(start, found);
}

void ProfileReader::read(Bytes bytes, Disclosures& found) {
  if (kind_ == Kind::exif) {
    read_exif(bytes, found);
  } else if (kind_ == Kind::iptc) {
    iptc_.feed(bytes, found);
  }
  while (kind_ == Kind::resources && !bytes.empty()) {
    const auto [id, data] = resources_.take_data(bytes);
    if (id == PhotoshopResources::kIptc) {
      iptc_.feed(data, found);
    } else if (id == PhotoshopResources::kExif) {
      read_exif(data, found);
      // NOLINTNEXTLINE(misc-redundant-expression): clang-tidy 14 confuses the two constants.
    } else if (id == PhotoshopResources::kThumbnail || id == PhotoshopResources::kOldThumbnail) {
      found.note(Property::thumbnail, "Photoshop's");
    }
  }
}

void ProfileReader::read_exif(Bytes bytes, Disclosures& found) {
  if (tiff_header_.size() < ExifReader::kHeaderSize && tiff_header_.fill(bytes) &&
      ExifReader::has_header(tiff_header_.bytes())) {
    exif_.start(tiff_header_.bytes(), found);
  }
  if (ExifReader::has_header(tiff_header_.bytes())) {
    exif_.feed(bytes);
  }
}

}  // namespace pngvet
