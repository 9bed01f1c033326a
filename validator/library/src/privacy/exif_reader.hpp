#pragma once

#include <array>
#include <bit>
#include <optional>

#include "bytes/byte_reader.hpp"
#include "bytes/gather.hpp"
#include "privacy/disclosures.hpp"

namespace pngvet {

/// What is wrong with the layout of Exif data. Offsets count from the TIFF header.
struct ExifFaults {
  std::uint64_t size = 0;
  std::optional<std::uint64_t> outside;  ///< Of something that does not fit.
  std::optional<std::uint32_t> loop;     ///< Of a directory with two pointers to it.
  std::optional<std::uint32_t> unread;   ///< Of something that one pass could not reach.
};

/// Walks the TIFF directories of Exif data of any size, in fixed memory.
///
/// Each pointer adds a stop: a directory or a value to read. One pass takes the stops that lie
/// ahead as the bytes stream by. Those that lie behind are read afterwards from the first 64 KiB,
/// which are kept.
class ExifReader {
 public:
  static constexpr std::size_t kHeaderSize = 8;

  /// Whether the bytes start with a whole TIFF header.
  static bool has_header(Bytes bytes);

  void reset();
  /// The first bytes must be such a header.
  void feed(Bytes bytes, Disclosures& found);
  const ExifFaults& finish(Disclosures& found);

 private:
  static constexpr std::size_t kMaxDirectories = 32;
  static constexpr std::size_t kMaxStops = 2 * kMaxDirectories;
  static constexpr std::size_t kEntrySize = 12;
  static constexpr std::size_t kLongestValue = 64;

  enum class Stage : std::uint8_t { seeking, count, entries, next, value };
  /// The tags of a GPS directory reuse the numbers of others, and a later one is a preview's.
  enum class Directory : std::uint8_t { first, later, nested, gps };

  struct Stop {
    std::uint32_t offset = 0;
    Directory directory = Directory::first;
    std::optional<Property> property{};  ///< Set for a value, which `directory` points to.
    unsigned type = 0;
    std::uint32_t size = 2;  ///< Of a value, or of a directory's count.
    bool visited = false;
  };

  std::span<Stop> stops() { return std::span(stops_).first(stop_count_); }
  void note_extent(std::uint64_t offset, std::uint64_t size);
  void follow(std::uint32_t offset, Directory directory);
  void add_stop(const Stop& stop);
  void walk(Bytes bytes, Disclosures& found);
  void seek(Bytes& bytes);
  void read_field(ByteReader field, Disclosures& found);
  void read_entry(ByteReader entry, Disclosures& found);
  void read_value(const Stop& stop, ByteReader value, Disclosures& found);
  void note_coordinates(Disclosures& found) const;

  /// All that `reset` starts afresh.
  struct Progress {
    std::endian order = std::endian::big;
    Stage stage = Stage::seeking;
    std::uint64_t position = 0;
    std::size_t directories = 0;
    std::size_t visits = 0;
    std::size_t entries_left = 0;
    std::uint64_t farthest_start = 0;
    std::uint64_t farthest_end = 0;
    std::optional<std::uint32_t> thumbnail_offset;
    std::uint32_t thumbnail_size = 0;
    std::array<double, 2> degrees{};  ///< Latitude and longitude.
    std::array<std::optional<char>, 2> hemispheres;
    bool has_coordinate = false;
    ExifFaults faults;
  };

  Progress progress_;
  Stop current_;
  std::array<Stop, kMaxStops> stops_;
  std::size_t stop_count_ = 0;
  Gather<kLongestValue> field_;
  Gather<64 * 1024> start_;
};

}  // namespace pngvet
