#include "plan/orientation.hpp"

#include <map>

#include "exif/exif_walker.hpp"

namespace pngvet {
namespace {

/// Browsers go through the first directory in order, enter the first Exif directory that it points
/// to, and take the first orientation that is a single SHORT from 1 to 8.
class OrientationSearch final : ExifWalker {
 public:
  Orientation run(Source& source, Range exif) {
    const Buffer header =
        read_range(source, {exif.offset, std::min<std::uint64_t>(exif.size, kHeaderSize)});
    if (!has_header(header)) {
      return {};
    }
    for (begin(header); rewind();) {
      stream_range(source, exif, [this](Bytes piece) { return walk(piece), true; });
    }
    Orientation orientation{found_.empty() ? 1 : found_.begin()->second};
    for (const auto& [place, value] : found_) {
      if (value > 1) {
        orientation.turning_bytes.push_back(exif.offset + place.second +
                                            (order() == std::endian::big ? 1 : 0));
      }
    }
    std::ranges::sort(orientation.turning_bytes);
    return orientation;
  }

 private:
  void on_entry(const Entry& entry) override {
    constexpr unsigned kShortType = 3;
    const bool is_first = entry.directory == Directory::first;
    if (is_first && entry.tag == kExifDirectoryTag && pointer_offset_ == 0) {
      pointer_offset_ = entry.field_offset;
      follow(ByteReader(entry.field).u32(), Directory::nested);
    } else if (const unsigned value = ByteReader(entry.field).u16();
               entry.tag == kOrientationTag && entry.type == kShortType && entry.count == 1 &&
               value >= 1 && value <= 8) {
      found_[{is_first ? entry.field_offset : pointer_offset_, entry.field_offset}] = value;
    }
  }

  std::uint64_t pointer_offset_ = 0;
  /// The values, by the offsets of their entries in the first directory and in their own.
  std::map<std::pair<std::uint64_t, std::uint64_t>, unsigned> found_;
};

}  // namespace

Orientation read_orientation(Source& source, Range exif) {
  return OrientationSearch().run(source, exif);
}

Buffer exif_of_orientation(unsigned orientation) {
  Buffer exif{'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1};
  for (const std::uint32_t field : {0x0112'0003U, 1U, orientation << 16, 0U}) {
    append_u32(exif, field);
  }
  return exif;
}

}  // namespace pngvet
