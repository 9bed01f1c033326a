#include <algorithm>

#include "chunks/checkers.hpp"
#include "chunks/keyword.hpp"

namespace pngvet {
namespace {

/// A name in the set, with the tree's links and the allocator's header.
constexpr std::uint64_t kMemoryPerName = 128;

class Entries final : public Tail {
 public:
  explicit Entries(unsigned entry_size) : entry_size_(entry_size) {}

  void feed(Chunk& chunk, Bytes data) override {
    while (!data.empty() && !reported_) {
      if (const std::optional<Bytes> entry = entry_.record(data, entry_size_)) {
        check_frequency(chunk, ByteReader(entry->last(2)).u16());
      }
    }
  }

  void finish(Chunk& /*chunk*/) override {}

 private:
  void check_frequency(Chunk& chunk, unsigned frequency) {
    if (frequency > previous_) {
      chunk.report("splt.rising-frequency",
                   "sPLT entry {} has frequency {}, above the {} of the entry before", index_,
                   frequency, previous_);
      reported_ = true;
    }
    previous_ = frequency;
    ++index_;
  }

  unsigned entry_size_;
  unsigned previous_ = 0xFFFF;
  std::uint32_t index_ = 0;
  bool reported_ = false;
  Gather<10> entry_;
};

void check_name_is_new(Chunk& chunk, Bytes name) {
  std::array<std::uint8_t, kMaxKeyword> key{};
  std::ranges::copy(name, key.begin());
  if (chunk.facts().palette_names.contains(key)) {
    chunk.report("splt.duplicate-name", "an earlier sPLT is also named {}", quote(name));
    return;
  }
  chunk.commit([key, where = chunk.where()](Datastream& stream) {
    if (stream.services.budget.reserve_memory(kMemoryPerName, where, "the sPLT names")) {
      stream.facts.palette_names.insert(key);
    }
  });
}

}  // namespace

// Clause: Third Edition, "sPLT Suggested palette".
void check_splt(Chunk& chunk) {
  const std::optional<Bytes> name = read_keyword(chunk, "palette name");
  if (!name || name->size() > kMaxKeyword || !chunk.has_room_for(1, "sample depth")) {
    return;
  }
  check_name_is_new(chunk, *name);
  const unsigned depth = chunk.u8("sample depth");
  if (depth != 8 && depth != 16) {
    chunk.report("splt.bad-depth", "sPLT sample depth is {} (8 or 16)", depth);
    return;
  }
  const unsigned entry_size = depth == 8 ? 6 : 10;
  chunk.show("entries", chunk.remaining() / entry_size);
  chunk.note_trait_if(chunk.remaining() == 0, "no-entries");
  if (chunk.remaining() % entry_size != 0) {
    chunk.report("splt.partial-entry", "sPLT has {} of entries (a multiple of {} at depth {})",
                 counted(chunk.remaining(), "byte"), entry_size, depth);
    return;
  }
  chunk.stream_rest<Entries>(entry_size);
}

}  // namespace pngvet
