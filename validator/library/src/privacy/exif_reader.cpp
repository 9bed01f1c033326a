#include "privacy/exif_reader.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "bytes/ascii.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

constexpr unsigned kStripOffsetsTag = 0x0111;
constexpr unsigned kOrientationTag = 0x0112;
constexpr unsigned kThumbnailOffsetTag = 0x0201;
constexpr unsigned kThumbnailSizeTag = 0x0202;
constexpr unsigned kExifDirectoryTag = 0x8769;
constexpr unsigned kGpsDirectoryTag = 0x8825;
constexpr unsigned kInteroperabilityDirectoryTag = 0xA005;

constexpr unsigned kLongType = 4;
constexpr unsigned kRationalType = 5;
constexpr unsigned kSignedRationalType = 10;
constexpr unsigned kDoubleType = 12;
constexpr unsigned kUtf8Type = 129;

/// Bytes in one value of a TIFF field type, or 0 if it is unknown.
unsigned size_of_type(unsigned type) {
  constexpr std::array<std::uint8_t, 14> kSizes{0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};
  return type < kSizes.size() ? kSizes[type] : type == kUtf8Type ? 1 : 0;
}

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
      return Property::owner;
    case 0xA431:  // BodySerialNumber
    case 0xA435:  // LensSerialNumber
    case 0xC62F:  // CameraSerialNumber
      return Property::serial_number;
    default:
      return std::nullopt;
  }
}

/// Tags 2 and 4 are where the camera stood, and 20 and 22 what it pointed at.
std::optional<Property> property_of_gps_tag(unsigned tag) {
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

bool ExifReader::has_header(Bytes bytes) {
  using namespace std::string_view_literals;
  const std::string_view text = as_text(bytes);
  return text.size() >= kHeaderSize && (text.starts_with("II*\0"sv) || text.starts_with("MM\0*"sv));
}

void ExifReader::reset() {
  progress_ = {};
  stop_count_ = 0;
  field_.clear();
  start_.clear();
}

void ExifReader::feed(Bytes bytes, Disclosures& found) {
  if (progress_.faults.size == 0) {
    progress_.order = as_text(bytes).starts_with('I') ? std::endian::little : std::endian::big;
    follow(ByteReader(bytes, progress_.order).skip(4).u32(), Directory::first);
  }
  progress_.faults.size += bytes.size();
  start_.keep(bytes);
  walk(bytes, found);
}

const ExifFaults& ExifReader::finish(Disclosures& found) {
  ExifFaults& faults = progress_.faults;
  std::size_t visits = 0;
  do {
    visits = progress_.visits;
    progress_.position = 0;
    progress_.stage = Stage::seeking;
    field_.clear();
    walk(start_.bytes(), found);
    // The kept bytes can end within a directory or a value that the data goes on with.
    if (progress_.stage != Stage::seeking && start_.size() < faults.size) {
      faults.unread = current_.offset;
    }
  } while (progress_.visits > visits);

  for (const Stop& stop : stops()) {
    if (!stop.visited && std::uint64_t{stop.offset} + stop.size <= faults.size) {
      faults.unread = stop.offset;
    }
  }
  if (progress_.thumbnail_offset && progress_.thumbnail_size > 0) {
    note_extent(*progress_.thumbnail_offset, progress_.thumbnail_size);
    if (*progress_.thumbnail_offset >= kHeaderSize && *progress_.thumbnail_offset < faults.size) {
      found.note(Property::thumbnail, message("JPEG of {} bytes", progress_.thumbnail_size).view());
    }
  }
  if (progress_.farthest_end > faults.size && !faults.outside) {
    faults.outside = progress_.farthest_start;
  }
  note_coordinates(found);
  return faults;
}

void ExifReader::note_coordinates(Disclosures& found) const {
  for (const std::size_t axis : {0U, 1U}) {
    const Property property = axis == 0 ? Property::latitude : Property::longitude;
    const std::optional<char> hemisphere = progress_.hemispheres.at(axis);
    if (const double degrees = progress_.degrees.at(axis); degrees > 0) {
      found.note(property, message("{:.8g} {}", degrees, hemisphere.value_or(' ')).view());
    } else if (hemisphere && !progress_.has_coordinate) {
      // Beside blanked coordinates a hemisphere is a default, but on its own it was meant.
      found.note(property, message("0 to {} {}", axis == 0 ? 90 : 180, *hemisphere).view());
    }
  }
}

// Only the end of the data shows how long it is.
void ExifReader::note_extent(std::uint64_t offset, std::uint64_t size) {
  if (offset < kHeaderSize && !progress_.faults.outside) {
    progress_.faults.outside = offset;
  }
  if (offset + size > progress_.farthest_end) {
    progress_.farthest_start = offset;
    progress_.farthest_end = offset + size;
  }
}

void ExifReader::follow(std::uint32_t offset, Directory directory) {
  for (const Stop& stop : stops()) {
    if (stop.offset == offset && !stop.property) {
      progress_.faults.loop = offset;
      // Read as GPS data, the same bytes mean something else.
      if ((stop.directory == Directory::gps) == (directory == Directory::gps)) {
        return;
      }
    }
  }
  note_extent(offset, 2);
  if (++progress_.directories > kMaxDirectories) {
    progress_.faults.unread = offset;
  } else if (offset >= kHeaderSize) {
    add_stop({offset, directory});
  }
}

void ExifReader::add_stop(const Stop& stop) {
  if (stop_count_ == kMaxStops) {
    progress_.faults.unread = stop.offset;
  } else {
    stops_.at(stop_count_++) = stop;
  }
}

void ExifReader::walk(Bytes bytes, Disclosures& found) {
  while (!bytes.empty()) {
    const Stage stage = progress_.stage;
    if (stage == Stage::seeking) {
      seek(bytes);
      continue;
    }
    const std::size_t size = stage == Stage::entries ? kEntrySize
                             : stage == Stage::next  ? 4
                                                     : current_.size;
    if (const std::optional<Bytes> field = field_.record(bytes, size)) {
      progress_.position += size;
      read_field(ByteReader(*field, progress_.order), found);
    }
  }
}

void ExifReader::seek(Bytes& bytes) {
  std::uint64_t& position = progress_.position;
  Stop* nearest = nullptr;
  for (Stop& stop : stops()) {
    if (!stop.visited && stop.offset >= position &&
        (nearest == nullptr || stop.offset < nearest->offset)) {
      nearest = &stop;
    }
  }
  position += take(bytes, nearest == nullptr ? bytes.size() : nearest->offset - position).size();
  if (nearest != nullptr && position == nearest->offset) {
    nearest->visited = true;
    ++progress_.visits;
    current_ = *nearest;
    progress_.stage = current_.property ? Stage::value : Stage::count;
  }
}

void ExifReader::read_field(ByteReader field, Disclosures& found) {
  switch (std::exchange(progress_.stage, Stage::seeking)) {
    case Stage::count:
      progress_.entries_left = field.u16();
      note_extent(current_.offset, 2 + progress_.entries_left * kEntrySize + 4);
      progress_.stage = progress_.entries_left > 0 ? Stage::entries : Stage::next;
      break;
    case Stage::entries:
      read_entry(field, found);
      progress_.stage = --progress_.entries_left > 0 ? Stage::entries : Stage::next;
      break;
    case Stage::next:
      if (const std::uint32_t next = field.u32(); next != 0) {
        follow(next, current_.directory == Directory::gps ? Directory::gps : Directory::later);
      }
      break;
    case Stage::value:
    case Stage::seeking:
      read_value(current_, field, found);
      break;
  }
}

void ExifReader::read_entry(ByteReader entry, Disclosures& found) {
  const unsigned tag = entry.u16();
  const unsigned type = entry.u16();
  const std::uint64_t size = std::uint64_t{entry.u32()} * size_of_type(type);
  const std::uint32_t offset = ByteReader(entry).u32();
  const std::uint32_t number = type == kLongType ? offset : ByteReader(entry).u16();
  if (tag == kExifDirectoryTag || tag == kGpsDirectoryTag || tag == kInteroperabilityDirectoryTag) {
    follow(offset, tag == kGpsDirectoryTag ? Directory::gps : Directory::nested);
    return;
  }
  if (size > 4) {
    note_extent(offset, size);
  }
  const bool is_gps = current_.directory == Directory::gps;
  if (const std::optional<Property> property =
          is_gps ? property_of_gps_tag(tag) : property_of_tag(tag)) {
    const Stop stop{offset, current_.directory, property, type,
                    static_cast<std::uint32_t>(std::min<std::uint64_t>(size, kLongestValue))};
    progress_.has_coordinate = progress_.has_coordinate || is_gps;
    if (size > 4) {
      add_stop(stop);
    } else {
      read_value(stop, ByteReader(entry.bytes(size), progress_.order), found);
    }
  } else if (is_gps && (tag == 1 || tag == 3) && is_upper(ByteReader(entry).u8())) {
    progress_.hemispheres.at(tag / 2) = static_cast<char>(entry.u8());
  } else if (tag == kOrientationTag && current_.directory == Directory::first) {
    found.note(Property::orientation, message("{}", number).view());
  } else if (tag == kThumbnailOffsetTag) {
    progress_.thumbnail_offset = number;
  } else if (tag == kThumbnailSizeTag) {
    progress_.thumbnail_size = number;
  } else if (tag == kStripOffsetsTag && current_.directory == Directory::later && offset != 0) {
    found.note(Property::thumbnail, "in strips");
  }
}

void ExifReader::read_value(const Stop& stop, ByteReader value, Disclosures& found) {
  const bool is_number =
      stop.type == kRationalType || stop.type == kSignedRationalType || stop.type == kDoubleType;
  if (stop.directory != Directory::gps || !is_number) {
    found.note(*stop.property, as_text(value.rest()));
  } else if (double& degrees = progress_.degrees.at(stop.property == Property::latitude ? 0 : 1);
             !(degrees > 0)) {
    degrees = degrees_in(value, stop.type, progress_.order);
  }
}

}  // namespace pngvet
