#include "clean/edit.hpp"

#include <algorithm>
#include <utility>

#include "bytes/quote.hpp"
#include "chunks/chunk_spec.hpp"
#include "clean/recompress.hpp"
#include "framing/framer.hpp"

namespace pngvet {
namespace {

/// Beyond this many distinct changes, dropped chunks are counted whatever their type.
constexpr std::size_t kMostChanges = 64;

/// Whichever edition defines the chunk.
bool affects_display(ChunkType type) {
  return type.is_critical() || std::ranges::any_of(png_chunks(), [type](const ChunkSpec& spec) {
           return spec.type == type && spec.visual;
         });
}

bool carries_frame_data(const EditedChunk& chunk) {
  return chunk.type == "IDAT" || (chunk.type == "fdAT" && chunk.is_numbered);
}

}  // namespace

Edit::Edit(Bytes file, const Survey& survey, const CleanOptions& options,
           std::vector<Change>& changes)
    : file_(file),
      survey_(survey),
      options_(options),
      changes_(changes),
      chunks_(split_chunks(file, defines(options.edition, "fdAT") || !survey.streams.empty())) {}

std::optional<std::vector<std::uint8_t>> Edit::apply() {
  drop_trailer();
  // Signatures cover only the chunks, so losing the trailer does not outdate them.
  const bool dropped_trailer = std::exchange(changed_, false);
  empty_iend();
  repair_streams();
  drop_chunks();
  move_chunks();
  if (changed_) {
    drop_outdated_chunks();
  }
  return changed_ || dropped_trailer ? std::optional(join_chunks(chunks_)) : std::nullopt;
}

void Edit::drop_trailer() {
  const EditedChunk& iend = chunks_.back();
  const std::uint64_t end = iend.offset + kChunkHeaderSize + iend.data.size() + kCrcSize;
  if (end < file_.size()) {
    note(fmt::format("removed {} after IEND", counted(file_.size() - end, "byte")));
  }
}

void Edit::empty_iend() {
  if (const Bytes data = std::exchange(chunks_.back().data, {}); !data.empty()) {
    note(fmt::format("removed {} inside IEND", counted(data.size(), "byte")));
    changed_critical_chunk_ = true;
  }
}

void Edit::repair_streams() {
  for (const StreamRepair& repair : survey_.streams) {
    const auto first =
        std::ranges::lower_bound(chunks_, repair.first_chunk, {}, &EditedChunk::offset);
    const auto end = std::ranges::upper_bound(chunks_, repair.last_chunk, {}, &EditedChunk::offset);
    repair_stream(repair, {first, end});
  }
  std::erase_if(chunks_, [](const EditedChunk& chunk) { return chunk.type.name().empty(); });
}

void Edit::repair_stream(const StreamRepair& repair, std::span<EditedChunk> chunks) {
  const ChunkType type = chunks.front().type;
  changed_critical_chunk_ = changed_critical_chunk_ || type.is_critical();
  std::vector<Bytes> pieces;
  for (const EditedChunk& chunk : chunks) {
    if (carries_frame_data(chunk)) {
      pieces.push_back(chunk.data);
    }
  }
  // The stream's own bytes stay in their chunks, and a new stream fills them as far as it goes.
  Bytes replacement;
  if (repair.needed) {
    replacement = new_streams_.emplace_back(recompress(pieces, *repair.needed));
  }
  std::uint64_t left = repair.needed ? replacement.size() : repair.compressed;
  for (EditedChunk& chunk : chunks) {
    if (carries_frame_data(chunk)) {
      chunk.type = left == 0 ? ChunkType() : type;
      chunk.data = repair.needed ? take(replacement, kMaxInteger - 4) : take(chunk.data, left);
      left -= chunk.data.size();
    }
  }
  note(repair.needed
           ? fmt::format("compressed {} again, without the data beyond the last row", type.name())
           : fmt::format("removed the bytes after the compressed stream in {}", type.name()));
}

std::string Edit::reason_to_drop(const EditedChunk& chunk) const {
  const auto remedy = survey_.remedies.find(chunk.offset);
  if (remedy != survey_.remedies.end() && remedy->second.kind == Remedy::Kind::drop) {
    return std::string(remedy->second.rule->id);
  }
  if (options_.strip && !affects_display(chunk.type)) {
    return "--strip";
  }
  if (changed_critical_chunk_ && !defines(options_.edition, chunk.type) &&
      !chunk.type.is_safe_to_copy()) {
    return "unknown, and not safe to copy once a critical chunk has changed";
  }
  return {};
}

void Edit::drop_chunks() {
  std::erase_if(chunks_, [this](const EditedChunk& chunk) {
    const std::string reason = reason_to_drop(chunk);
    if (!reason.empty()) {
      const bool loses_orientation =
          chunk.offset == survey_.orientation && reason != "chunk.duplicate";
      const bool is_named = changes_.size() < kMostChanges || loses_orientation;
      note(fmt::format(
          "dropped {} ({}){}", is_named ? chunk.type.name() : "a further chunk", reason,
          loses_orientation ? "; its orientation is lost, so viewers may show the image turned"
                            : ""));
    }
    return !reason.empty();
  });
}

// Each chunk is ranked by the critical chunk that it must precede, and a stable sort does the rest.
void Edit::move_chunks() {
  enum Rank : std::uint8_t { early, before_plte, middle, before_idat, late };
  std::vector<std::pair<Rank, EditedChunk>> ranked;
  Rank current = early;
  for (const EditedChunk& chunk : chunks_) {
    current = chunk.type == "PLTE" ? middle : chunk.type == "IDAT" ? late : current;
    Rank rank = current;
    if (survey_.remedies.contains(chunk.offset)) {
      const Place place = find_spec(png_chunks(), chunk.type, options_.edition)->place;
      rank = place == Place::before_plte ? before_plte : before_idat;
      note(fmt::format("moved {} to its legal place", chunk.type.name()));
    }
    ranked.emplace_back(rank, chunk);
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<Rank, EditedChunk>::first);
  std::ranges::transform(ranked, chunks_.begin(), &std::pair<Rank, EditedChunk>::second);
}

// iDOT also depends on other chunks, but the next round's survey sees whether it still holds.
void Edit::drop_outdated_chunks() {
  if (defines(options_.edition, "dSIG") &&
      std::erase_if(chunks_, [](const EditedChunk& chunk) { return chunk.type == "dSIG"; }) > 0) {
    note("dropped dSIG (the chunks that it signed have changed)");
  }
}

void Edit::note(const std::string& description) {
  changed_ = true;
  const auto change = std::ranges::find(changes_, description, &Change::description);
  if (change != changes_.end()) {
    ++change->count;
  } else {
    changes_.push_back({description});
  }
}

}  // namespace pngvet
