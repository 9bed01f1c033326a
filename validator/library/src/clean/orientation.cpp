#include "clean/orientation.hpp"

#include <optional>
#include <utility>

#include "privacy/exif_reader.hpp"

namespace pngvet {
namespace {

class OrientationSearch {
 public:
  OrientationSearch(Source& source, Range exif) : source_(source), exif_(exif) {}

  Orientation run() {
    const Buffer header = bytes_at(0, ExifReader::kHeaderSize);
    if (!ExifReader::has_header(header)) {
      return {};
    }
    order_ = header[0] == 'I' ? std::endian::little : std::endian::big;
    bool has_followed = false;
    for_each_entry(
        ByteReader(header, order_).skip(4).u32(), [&](std::uint64_t offset, ByteReader entry) {
          if (ByteReader(entry).u16() == kExifDirectory && !std::exchange(has_followed, true)) {
            for_each_entry(entry.skip(8).u32(),
                           [this](std::uint64_t inner, ByteReader nested) { note(inner, nested); });
          } else {
            note(offset, entry);
          }
        });
    return {first_.value_or(1), turning_bytes_};
  }

 private:
  static constexpr unsigned kExifDirectory = 0x8769;
  static constexpr std::size_t kEntrySize = 12;

  Buffer bytes_at(std::uint64_t offset, std::uint64_t size) {
    return read_range(source_, {exif_.offset + offset,
                                std::min(size, exif_.size - std::min(offset, exif_.size))});
  }

  template <class Visit>
  void for_each_entry(std::uint64_t directory, Visit visit) {
    const unsigned count = ByteReader(bytes_at(directory, 2), order_).u16();
    const Buffer entries = bytes_at(directory + 2, count * kEntrySize);
    for (std::size_t at = 0; at + kEntrySize <= entries.size(); at += kEntrySize) {
      visit(directory + 2 + at, ByteReader(Bytes(entries).subspan(at, kEntrySize), order_));
    }
  }

  /// Only a single SHORT from 1 to 8 counts.
  void note(std::uint64_t offset, ByteReader entry) {
    if (entry.u16() != 0x0112 || entry.u16() != 3 || entry.u32() != 1) {
      return;
    }
    if (const unsigned value = entry.u16(); value >= 1 && value <= 8) {
      first_ = first_.value_or(value);
      if (value > 1) {
        turning_bytes_.push_back(exif_.offset + offset + (order_ == std::endian::big ? 9 : 8));
      }
    }
  }

  Source& source_;
  Range exif_;
  std::endian order_ = std::endian::big;
  std::optional<unsigned> first_;
  std::vector<std::uint64_t> turning_bytes_;
};

}  // namespace

Orientation read_orientation(Source& source, Range exif) {
  return OrientationSearch(source, exif).run();
}

Buffer exif_of_orientation(unsigned orientation) {
  Buffer exif{'M', 'M', 0, 42, 0, 0, 0, 8, 0, 1};
  for (const std::uint32_t field : {0x0112'0003U, 1U, orientation << 16, 0U}) {
    append_u32(exif, field);
  }
  return exif;
}

}  // namespace pngvet
