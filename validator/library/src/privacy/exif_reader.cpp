#include "privacy/exif_reader.hpp"

#include <cmath>

#include "bytes/ascii.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

constexpr unsigned kStripOffsetsTag = 0x0111;
constexpr unsigned kThumbnailOffsetTag = 0x0201;
constexpr unsigned kThumbnailSizeTag = 0x0202;
constexpr unsigned kGpsDirectoryTag = 0x8825;
constexpr unsigned kGpsAreaTag = 28;
constexpr unsigned kInteroperabilityDirectoryTag = 0xA005;

constexpr unsigned kLongType = 4;
constexpr unsigned kRationalType = 5;
constexpr unsigned kSignedRationalType = 10;
constexpr unsigned kDoubleType = 12;

std::optional<Property> property_of_tag(unsigned tag) {
  switch (tag) {
    case 0x010F:
      return Property::camera_make;
    case 0x0110:
      return Property::camera_model;
    case 0x013B:  // Artist
    case 0x9C9D:  // XPAuthor
    case 0xA430:  // CameraOwnerName
    case 0xA437:  // Photographer
    case 0xA438:  // ImageEditor
    case 0xFDE8:  // OwnerName, from Photoshop
      return Property::owner;
    case 0xA431:  // BodySerialNumber
    case 0xA435:  // LensSerialNumber
    case 0xC62F:  // CameraSerialNumber
    case 0xFDE9:  // SerialNumber, from Photoshop
      return Property::serial_number;
    default:
      return std::nullopt;
  }
}

/// Tags 2 and 4 are where the camera stood, and 20 and 22 what it pointed at.
std::optional<Property> property_of_gps_tag(unsigned tag) {
  if (tag == kGpsAreaTag) {
    return Property::place;
  }
  if (tag == 2 || tag == 20) {
    return Property::latitude;
  }
  return tag == 4 || tag == 22 ? std::optional(Property::longitude) : std::nullopt;
}

/// Adds up degrees, minutes and seconds.
double degrees_in(ByteReader value, unsigned type, std::endian order) {
  double degrees = 0;
  for (double unit = 1; value.rest().size() >= 8; unit /= 60) {
    const std::uint64_t first = value.u32();
    const std::uint64_t second = value.u32();
    if (type == kDoubleType) {
      degrees +=
          unit * std::abs(std::bit_cast<double>(order == std::endian::big ? first << 32 | second
                                                                          : second << 32 | first));
    } else if (second != 0) {
      degrees += unit * static_cast<double>(first) / static_cast<double>(second);
    }
  }
  return degrees;
}

}  // namespace

void ExifReader::start(Bytes header, Disclosures& found) {
  found_ = &found;
  parts_ = {};
  start_.clear();
  begin(header);
  feed(header);
}

void ExifReader::feed(Bytes bytes) {
  start_.keep(bytes);
  walk(bytes);
}

const ExifFaults& ExifReader::finish() {
  while (rewind()) {
    walk(start_.bytes());
  }
  if (parts_.thumbnail_offset && parts_.thumbnail_size > 0) {
    note_extent(*parts_.thumbnail_offset, parts_.thumbnail_size);
    if (*parts_.thumbnail_offset >= kHeaderSize && *parts_.thumbnail_offset < size()) {
      found_->note(Property::thumbnail, message("JPEG of {} bytes", parts_.thumbnail_size).view());
    }
  }
  note_coordinates();
  return conclude();
}

void ExifReader::note_coordinates() const {
  for (const std::size_t axis : {0U, 1U}) {
    const Property property = axis == 0 ? Property::latitude : Property::longitude;
    const std::optional<char> hemisphere = parts_.hemispheres.at(axis);
    if (const double degrees = parts_.degrees.at(axis); degrees > 0) {
      found_->note(property, message("{:.8g} {}", degrees, hemisphere.value_or(' ')).view());
    } else if (hemisphere && !parts_.has_coordinate) {
      // Beside blanked coordinates a hemisphere is a default, but on its own it was meant.
      found_->note(property, message("0 to {} {}", axis == 0 ? 90 : 180, *hemisphere).view());
    }
  }
}

void ExifReader::on_next(Directory directory, std::uint32_t offset) {
  follow(offset, directory == Directory::gps ? Directory::gps : Directory::later);
}

void ExifReader::on_entry(const Entry& entry) {
  const unsigned tag = entry.tag;
  const std::uint32_t offset = ByteReader(entry.field).u32();
  const std::uint32_t number = entry.type == kLongType ? offset : ByteReader(entry.field).u16();
  if (tag == kExifDirectoryTag || tag == kGpsDirectoryTag || tag == kInteroperabilityDirectoryTag) {
    follow(offset, tag == kGpsDirectoryTag ? Directory::gps : Directory::nested);
    return;
  }
  if (entry.size() > 4) {
    note_extent(offset, entry.size());
  }
  const bool is_gps = entry.directory == Directory::gps;
  if (is_gps ? property_of_gps_tag(tag) : property_of_tag(tag)) {
    parts_.has_coordinate = parts_.has_coordinate || (is_gps && tag != kGpsAreaTag);
    read_value(entry);
  } else if (is_gps && (tag == 1 || tag == 3) && is_upper(ByteReader(entry.field).u8())) {
    parts_.hemispheres.at(tag / 2) = static_cast<char>(ByteReader(entry.field).u8());
  } else if (tag == kOrientationTag && entry.directory == Directory::first) {
    found_->note(Property::orientation, message("{}", number).view());
  } else if (tag == kThumbnailOffsetTag) {
    parts_.thumbnail_offset = number;
  } else if (tag == kThumbnailSizeTag) {
    parts_.thumbnail_size = number;
  } else if (tag == kStripOffsetsTag && entry.directory == Directory::later && offset != 0) {
    found_->note(Property::thumbnail, "in strips");
  }
}

void ExifReader::on_value(const Entry& entry, ByteReader value) {
  const bool is_gps = entry.directory == Directory::gps;
  const Property property = *(is_gps ? property_of_gps_tag(entry.tag) : property_of_tag(entry.tag));
  const bool is_number =
      entry.type == kRationalType || entry.type == kSignedRationalType || entry.type == kDoubleType;
  if (property == Property::place) {
    // The text follows eight bytes that name its encoding.
    found_->note(property, as_text(value.skip(8).rest()));
  } else if (!is_gps || !is_number) {
    found_->note(property, as_text(value.rest()));
  } else if (double& degrees = parts_.degrees.at(property == Property::latitude ? 0 : 1);
             !(degrees > 0)) {
    degrees = degrees_in(value, entry.type, order());
  }
}

}  // namespace pngvet
