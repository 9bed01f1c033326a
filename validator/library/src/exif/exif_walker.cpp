#include "exif/exif_walker.hpp"

#include <algorithm>
#include <utility>

namespace pngvet {

std::uint64_t ExifWalker::Entry::size() const {
  constexpr std::array<std::uint8_t, 14> kSizes{0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4};
  constexpr unsigned kUtf8Type = 129;
  return std::uint64_t{count} * (type < kSizes.size() ? kSizes[type] : type == kUtf8Type ? 1U : 0U);
}

bool ExifWalker::has_header(Bytes bytes) {
  using namespace std::string_view_literals;
  const std::string_view text = as_text(bytes);
  return text.size() >= kHeaderSize && (text.starts_with("II*\0"sv) || text.starts_with("MM\0*"sv));
}

void ExifWalker::begin(Bytes header) {
  progress_ = {};
  progress_.order = as_text(header).starts_with('I') ? std::endian::little : std::endian::big;
  field_.clear();
  follow(ByteReader(header, order()).skip(4).u32(), Directory::first);
}

bool ExifWalker::rewind() {
  // A shorter pass can end within a directory or a value that the data goes on with.
  if (progress_.stage != Stage::seeking && progress_.passed < size()) {
    progress_.faults.unread = current_.offset;
  }
  progress_.position = 0;
  progress_.passed = 0;
  progress_.stage = Stage::seeking;
  field_.clear();
  return std::exchange(progress_.may_find_more, false);
}

const ExifFaults& ExifWalker::conclude() {
  ExifFaults& faults = progress_.faults;
  for (const Stop& stop : stops()) {
    if (!stop.visited && std::uint64_t{stop.offset} + stop.size <= faults.size) {
      faults.unread = stop.offset;
    }
  }
  if (progress_.farthest_end > faults.size && !faults.outside) {
    faults.outside = progress_.farthest_start;
  }
  return faults;
}

void ExifWalker::note_extent(std::uint64_t offset, std::uint64_t size) {
  if (offset < kHeaderSize && !progress_.faults.outside) {
    progress_.faults.outside = offset;
  }
  if (offset + size > progress_.farthest_end) {
    progress_.farthest_start = offset;
    progress_.farthest_end = offset + size;
  }
}

void ExifWalker::follow(std::uint32_t offset, Directory directory) {
  for (const Stop& stop : stops()) {
    if (stop.offset == offset && stop.stage == Stage::count) {
      progress_.faults.loop = offset;
      // Read as GPS data, the same bytes mean something else.
      if ((stop.entry.directory == Directory::gps) == (directory == Directory::gps)) {
        return;
      }
    }
  }
  note_extent(offset, 2);
  if (++progress_.directories > kMaxDirectories) {
    progress_.faults.unread = offset;
  } else if (offset >= kHeaderSize) {
    Stop stop{offset};
    stop.entry.directory = directory;
    add_stop(stop);
  }
}

void ExifWalker::read_value(const Entry& entry) {
  ByteReader field = entry.field;
  if (const std::uint64_t size = std::min<std::uint64_t>(entry.size(), kLongestValue); size > 4) {
    add_stop({field.u32(), Stage::value, static_cast<std::uint32_t>(size), entry});
  } else {
    on_value(entry, ByteReader(field.bytes(size), order()));
  }
}

void ExifWalker::add_stop(const Stop& stop) {
  if (progress_.stops == kMaxStops) {
    progress_.faults.unread = stop.offset;
  } else {
    stops_.at(progress_.stops++) = stop;
  }
}

void ExifWalker::walk(Bytes bytes) {
  progress_.passed += bytes.size();
  progress_.faults.size = std::max(size(), progress_.passed);
  while (!bytes.empty()) {
    const Stage stage = progress_.stage;
    const std::size_t size = stage == Stage::entries ? kEntrySize
                             : stage == Stage::next  ? 4
                                                     : current_.size;
    if (stage == Stage::seeking) {
      seek(bytes);
    } else if (const std::optional<Bytes> field = field_.record(bytes, size)) {
      progress_.position += size;
      read_field(ByteReader(*field, order()));
    }
  }
}

void ExifWalker::seek(Bytes& bytes) {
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
    progress_.may_find_more = true;
    current_ = *nearest;
    progress_.stage = current_.stage;
  }
}

void ExifWalker::read_field(ByteReader field) {
  const Directory directory = current_.entry.directory;
  switch (std::exchange(progress_.stage, Stage::seeking)) {
    case Stage::count:
      progress_.entries_left = field.u16();
      note_extent(current_.offset, 2 + progress_.entries_left * kEntrySize + 4);
      progress_.stage = progress_.entries_left > 0 ? Stage::entries : Stage::next;
      break;
    case Stage::entries:
      on_entry({directory, field.u16(), field.u16(), field.u32(), progress_.position - 4, field});
      progress_.stage = --progress_.entries_left > 0 ? Stage::entries : Stage::next;
      break;
    case Stage::next:
      if (const std::uint32_t next = field.u32(); next != 0) {
        on_next(directory, next);
      }
      break;
    case Stage::value:
    case Stage::seeking:
      on_value(current_.entry, field);
      break;
  }
}

}  // namespace pngvet
