#include "repair/image_bytes.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "edit/zlib_streams.hpp"

namespace pngvet {
namespace {

/// Combinations of located bytes that are tried against Adler-32.
constexpr unsigned kMostTrials = 16;

/// A chunk of image data whose CRC disagrees, and the bytes that would explain that.
struct Dispute {
  FoundChunk* chunk;
  std::vector<ByteFix> fixes;
  std::size_t choice = 0;  ///< One past the fixes, it stands for a wrong CRC over sound data.

  void toggle() const {
    if (choice < fixes.size()) {
      chunk->body[fixes[choice].offset] ^= fixes[choice].flipped;
    }
  }
};

bool is_sound(const std::vector<FoundChunk*>& frame, std::uint64_t& inflation_left) {
  Buffer stream;
  for (const FoundChunk* chunk : frame) {
    append(stream, chunk->stream());
  }
  const Inflated inflated = measure_stream(stream, inflation_left);
  inflation_left -= inflated.size;
  return inflated.ending == Inflated::Ending::sound;
}

void settle_frame(const std::vector<FoundChunk*>& frame, std::uint64_t& inflation_left,
                  ChangeLog& log) {
  std::vector<Dispute> disputes;
  for (FoundChunk* chunk : frame) {
    if (chunk->proof == FoundChunk::Proof::disputed) {
      disputes.push_back({chunk, locate_damaged_byte(*chunk)});
      std::erase_if(disputes.back().fixes, [](const ByteFix& fix) { return fix.offset < 4; });
    }
  }
  std::erase_if(disputes, [](const Dispute& dispute) { return dispute.fixes.empty(); });
  for (unsigned trial = 0; trial < kMostTrials && !disputes.empty(); ++trial) {
    std::ranges::for_each(disputes, &Dispute::toggle);
    if (is_sound(frame, inflation_left)) {
      for (const Dispute& dispute : disputes) {
        if (dispute.choice < dispute.fixes.size()) {
          dispute.chunk->proof = FoundChunk::Proof::crc;
          log.note(fmt::format("restored one damaged byte of {}", dispute.chunk->type().name()));
        }
      }
      return;
    }
    std::ranges::for_each(disputes, &Dispute::toggle);
    // This counts through the combinations, as an odometer does.
    if (std::ranges::all_of(disputes, [](Dispute& dispute) {
          dispute.choice = (dispute.choice + 1) % (dispute.fixes.size() + 1);
          return dispute.choice == 0;
        })) {
      return;
    }
  }
}

}  // namespace

void restore_image_bytes(ChunkList& list, std::uint64_t most_inflated, ChangeLog& log) {
  std::vector<FoundChunk*> frame;
  for (FoundChunk& chunk : list.chunks) {
    if (chunk.handling().starts_frame()) {
      settle_frame(std::exchange(frame, {}), most_inflated, log);
    } else if (chunk.holds_frame_data()) {
      frame.push_back(&chunk);
    }
  }
  settle_frame(frame, most_inflated, log);
}

}  // namespace pngvet
