#include <algorithm>
#include <array>
#include <bit>

#include "chunks/checkers.hpp"
#include "chunks/chunk.hpp"

namespace pngvet {
namespace {

constexpr std::uint32_t kTiffHeaderSize = 8;

constexpr unsigned kOrientationTag = 0x0112;
constexpr unsigned kExifDirectoryTag = 0x8769;
constexpr unsigned kGpsDirectoryTag = 0x8825;
constexpr unsigned kInteroperabilityDirectoryTag = 0xA005;

/// Bytes in one value of each TIFF field type.
constexpr std::array<std::uint8_t, 14> kTypeSizes{0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};

/// Walks the TIFF directories of a chunk of any size. One pass takes those that lie ahead as the
/// bytes stream by; those that pointers lead back to are read afterwards from the chunk's start,
/// which is kept.
class Directories final : public Tail {
 public:
  Directories(Chunk& chunk, std::endian order, std::uint32_t first)
      : order_(order), size_(kTiffHeaderSize + chunk.remaining()) {
    chunk.services().exif_start.clear();
    follow(first);
  }

  void feed(Chunk& chunk, Bytes data) override {
    chunk.services().exif_start.keep(data);
    walk(chunk, data);
  }

  void finish(Chunk& chunk) override {
    for (std::size_t visited = kMaxDirectories + 1; visited != visited_count();) {
      visited = visited_count();
      position_ = kTiffHeaderSize;
      stage_ = Stage::seeking;
      field_.clear();
      walk(chunk, chunk.services().exif_start.bytes());
    }
    if (outside_) {
      chunk.report("exif.pointer-out-of-bounds",
                   "eXIf points to data at offset {} that does not fit in its bytes 8 to {}",
                   *outside_, size_ - 1);
    }
    if (loop_) {
      chunk.report("exif.directory-loop", "eXIf points twice to the directory at offset {}",
                   *loop_);
    }
    if (has_gps_) {
      chunk.report("exif.gps-location", "eXIf holds GPS location data");
    }
  }

 private:
  static constexpr std::size_t kMaxDirectories = 32;
  static constexpr std::size_t kEntrySize = 12;

  enum class Stage : std::uint8_t { seeking, count, entries, next };

  struct Directory {
    std::uint32_t offset = 0;
    bool visited = false;
  };

  std::span<Directory> known() { return std::span(directories_).first(count_); }
  std::size_t visited_count() {
    return static_cast<std::size_t>(std::ranges::count(known(), true, &Directory::visited));
  }

  bool fits(std::uint64_t offset, std::uint64_t size) {
    const bool inside = offset >= kTiffHeaderSize && offset + size <= size_;
    if (!inside && !outside_) {
      outside_ = offset;
    }
    return inside;
  }

  void follow(std::uint32_t offset) {
    if (std::ranges::find(known(), offset, &Directory::offset) != known().end()) {
      loop_ = offset;
    } else if (fits(offset, 2) && count_ < kMaxDirectories) {
      directories_[count_++] = {offset};
    }
  }

  /// Skips towards the nearest directory ahead.
  void seek(Bytes& data) {
    Directory* nearest = nullptr;
    for (Directory& directory : known()) {
      if (!directory.visited && directory.offset >= position_ &&
          (nearest == nullptr || directory.offset < nearest->offset)) {
        nearest = &directory;
      }
    }
    position_ += take(data, nearest == nullptr ? data.size() : nearest->offset - position_).size();
    if (nearest != nullptr && position_ == nearest->offset) {
      nearest->visited = true;
      stage_ = Stage::count;
    }
  }

  void walk(Chunk& chunk, Bytes data) {
    while (!data.empty()) {
      if (stage_ == Stage::seeking) {
        seek(data);
        continue;
      }
      const std::size_t size = stage_ == Stage::count ? 2 : stage_ == Stage::next ? 4 : kEntrySize;
      if (const std::optional<Bytes> field = field_.record(data, size)) {
        position_ += size;
        read_field(chunk, ByteReader(*field, order_));
      }
    }
  }

  void read_field(Chunk& chunk, ByteReader field) {
    if (stage_ == Stage::next) {
      if (const std::uint32_t next = field.u32(); next != 0) {
        follow(next);
      }
      stage_ = Stage::seeking;
      return;
    }
    if (stage_ == Stage::count) {
      entries_left_ = field.u16();
      fits(position_ - 2, 2 + entries_left_ * kEntrySize + 4);
    } else {
      read_entry(chunk, field);
      --entries_left_;
    }
    stage_ = entries_left_ > 0 ? Stage::entries : Stage::next;
  }

  void read_entry(Chunk& chunk, ByteReader entry) {
    const unsigned tag = entry.u16();
    const unsigned type = entry.u16();
    const std::uint64_t size =
        std::uint64_t{entry.u32()} * (type < kTypeSizes.size() ? kTypeSizes[type] : 0);
    if (tag == kOrientationTag && !std::exchange(has_orientation_, true)) {
      chunk.show("orientation", entry.u16());
    } else if (tag == kExifDirectoryTag || tag == kGpsDirectoryTag ||
               tag == kInteroperabilityDirectoryTag) {
      has_gps_ = has_gps_ || tag == kGpsDirectoryTag;
      follow(entry.u32());
    } else if (size > 4) {
      fits(entry.u32(), size);
    }
  }

  std::endian order_;
  std::uint64_t size_;  // From the start of the TIFF header.
  Stage stage_ = Stage::seeking;
  std::uint64_t position_ = kTiffHeaderSize;
  std::size_t entries_left_ = 0;
  Gather<kEntrySize> field_;
  std::array<Directory, kMaxDirectories> directories_{};
  std::size_t count_ = 0;
  std::optional<std::uint64_t> outside_;
  std::optional<std::uint32_t> loop_;
  bool has_gps_ = false;
  bool has_orientation_ = false;
};

}  // namespace

// Clause: Third Edition, "eXIf Exchangeable Image File Profile".
void check_exif(Chunk& chunk) {
  using namespace std::string_view_literals;
  // Readers skip JPEG's prefix, so a location behind it is still given away.
  if (constexpr auto kPrefix = "Exif\0\0"sv; as_text(chunk.head().rest()).starts_with(kPrefix)) {
    chunk.report("exif.bad-header", "eXIf starts with JPEG's prefix {}, not with a TIFF header",
                 quote(chunk.head().bytes(kPrefix.size())));
  }
  const Bytes header = chunk.head().bytes(kTiffHeaderSize);
  const std::string_view magic = as_text(header).substr(0, 4);
  if (header.size() < kTiffHeaderSize || (magic != "II*\0"sv && magic != "MM\0*"sv)) {
    if (chunk.sound()) {
      chunk.report("exif.bad-header",
                   "eXIf starts with {}, not an 8-byte TIFF header (II or MM, 42)", quote(header));
    }
    return;
  }
  chunk.show_text("byte order", header.first(2));
  const std::endian order = magic[0] == 'I' ? std::endian::little : std::endian::big;
  chunk.stream_rest<Directories>(chunk, order, ByteReader(header, order).skip(4).u32());
}

}  // namespace pngvet
