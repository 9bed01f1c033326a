#pragma once

#include <array>
#include <bit>
#include <optional>

#include "bytes/byte_reader.hpp"
#include "bytes/gather.hpp"

namespace pngvet {

/// What is wrong with the layout of Exif data. Offsets count from the TIFF header.
struct ExifFaults {
  std::uint64_t size = 0;
  std::optional<std::uint64_t> outside;  ///< Of something that does not fit.
  std::optional<std::uint32_t> loop;     ///< Of a directory with two pointers to it.
  std::optional<std::uint32_t> unread;   ///< Of something that the passes could not reach.
};

/// Walks the TIFF directories of Exif data of any size, in fixed memory.
///
/// A subclass is shown each entry, and chooses the pointers to follow and the values to read. Each
/// choice adds a stop. A pass takes the stops that lie ahead as the bytes stream by, so those that
/// lie behind need another pass over the same bytes.
class ExifWalker {
 public:
  static constexpr std::size_t kHeaderSize = 8;

  /// Whether the bytes start with a whole TIFF header.
  static bool has_header(Bytes bytes);

  virtual ~ExifWalker() = default;

 protected:
  static constexpr unsigned kOrientationTag = 0x0112;
  static constexpr unsigned kExifDirectoryTag = 0x8769;

  /// The tags of a GPS directory reuse the numbers of others, and a later one is a preview's.
  enum class Directory : std::uint8_t { first, later, nested, gps };

  struct Entry {
    Directory directory = Directory::first;
    unsigned tag = 0;
    unsigned type = 0;
    std::uint32_t count = 0;
    std::uint64_t field_offset = 0;  ///< Of the four bytes that hold the value, or point to it.
    ByteReader field;                ///< It is good only during `on_entry`.

    /// The bytes of the value, or 0 if its type is unknown.
    [[nodiscard]] std::uint64_t size() const;
  };

  virtual void on_entry(const Entry& entry) = 0;
  /// A directory has ended with a pointer to another.
  virtual void on_next(Directory /*directory*/, std::uint32_t /*offset*/) {}
  virtual void on_value(const Entry& /*entry*/, ByteReader /*value*/) {}

  /// Starts the first pass over new data.
  void begin(Bytes header);
  void walk(Bytes bytes);
  /// Starts another pass. Returns false if the last one reached no stop, since nor would this.
  bool rewind();
  const ExifFaults& conclude();

  void follow(std::uint32_t offset, Directory directory);
  /// Has `on_value` called with the start of the entry's value.
  void read_value(const Entry& entry);
  /// These bytes must lie within the data, whose size only its end shows.
  void note_extent(std::uint64_t offset, std::uint64_t size);
  [[nodiscard]] std::endian order() const { return progress_.order; }
  /// The bytes of the longest pass.
  [[nodiscard]] std::uint64_t size() const { return progress_.faults.size; }

 private:
  static constexpr std::size_t kMaxDirectories = 32;
  static constexpr std::size_t kMaxStops = 2 * kMaxDirectories;
  static constexpr std::size_t kEntrySize = 12;
  static constexpr std::size_t kLongestValue = 64;

  enum class Stage : std::uint8_t { seeking, count, entries, next, value };

  struct Stop {
    std::uint32_t offset = 0;
    Stage stage = Stage::count;  ///< A directory starts with its count.
    std::uint32_t size = 2;
    Entry entry{};  ///< For a directory, only `directory` is set.
    bool visited = false;
  };

  std::span<Stop> stops() { return std::span(stops_).first(progress_.stops); }
  void add_stop(const Stop& stop);
  void seek(Bytes& bytes);
  void read_field(ByteReader field);

  /// All that `begin` starts afresh.
  struct Progress {
    std::endian order = std::endian::big;
    Stage stage = Stage::seeking;
    std::uint64_t position = 0;
    std::uint64_t passed = 0;  ///< Beyond `position` by the bytes of a field that is not yet whole.
    std::size_t stops = 0;
    std::size_t directories = 0;
    bool may_find_more = true;
    std::size_t entries_left = 0;
    std::uint64_t farthest_start = 0;
    std::uint64_t farthest_end = 0;
    ExifFaults faults;
  };

  Progress progress_;
  Stop current_;
  std::array<Stop, kMaxStops> stops_;
  Gather<kLongestValue> field_;
};

}  // namespace pngvet
