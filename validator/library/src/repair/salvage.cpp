#include "repair/salvage.hpp"

#include <algorithm>
#include <functional>

#include "bytes/byte_reader.hpp"
#include "encode/strip.hpp"
#include "image/colors.hpp"
#include "image/interlacing.hpp"
#include "parser/parser.hpp"
#include "repair/structure.hpp"
#include "repair/trial.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

bool is_part_of_animation(const FoundChunk& chunk) {
  return chunk.handling().is_numbered;
}

/// Collects the static image's rows, up to the first that is plainly wrong.
class SurvivingRows final : Observer {
 public:
  SurvivingRows(const ChunkList& list, const RepairOptions& options) {
    parse_whole(assemble(list), options.limits, options.edition, this);
  }

  [[nodiscard]] bool is_empty() const { return count_ == 0; }
  [[nodiscard]] bool is_whole() const { return count_ == total_; }

  [[nodiscard]] std::uint32_t height() const {
    // The first pass fills a block of eight rows with each of its own.
    const std::uint32_t filled = last_.pass_index > 0 ? header_.height : last_.y + last_.pass.dy;
    return std::min(filled, header_.height);
  }

  Buffer stream() {
    Buffer stream;
    std::uint32_t adler = 1;
    Strip strip;
    strip.start(header_, header_.width, height());
    for (std::uint32_t y = 0; y < height(); ++y) {
      if (strip.is_full()) {
        strip.start_below(strip);
      }
      std::ranges::copy(row_at(y), strip.add_row().begin());
      if (strip.is_full()) {
        strip.encode();
        adler = strip.append_to(stream, adler);
      }
    }
    return stream;
  }

  [[nodiscard]] std::string loss() const {
    if (is_whole()) {
      return "no row is lost, but the image data has no valid end to prove that the rows are right";
    }
    if (header_.passes.size() == 1) {
      return fmt::format("the last {} of {} are lost; the image is now {} x {}",
                         header_.height - count_, counted(header_.height, "row"), header_.width,
                         count_);
    }
    return fmt::format(
        "the interlaced data is lost after row {} of pass {} of 7; each missing pixel repeats a "
        "neighbor, and the image is {} x {}",
        last_.y, last_.pass_index + 1, header_.width, height());
  }

 private:
  std::span<std::uint8_t> row_at(std::uint32_t y) {
    const std::size_t size = as_size(header_.row_bytes(header_.width));
    return std::span(rows_).subspan(y * size, size);
  }

  bool on_frame(const Frame& frame, const Header& header, const Colors& colors) override {
    if (!frame.is_static || !rows_.empty()) {
      return false;
    }
    header_ = header;
    palette_size_ = colors.palette_size;
    for (const Pass& pass : header.passes) {
      total_ += pass.columns(header.width) > 0 ? pass.rows(header.height) : 0;
    }
    rows_.resize(as_size(header.row_bytes(frame.width) * frame.height));
    return true;
  }

  void on_row(const Row& row) override {
    for (std::uint32_t x = 0; header_.color_type == ColorType::indexed && x < row.pixels; ++x) {
      has_ended_ = has_ended_ || sample_at(row.bytes, x, header_.bit_depth) >= palette_size_;
    }
    if (!has_ended_) {
      // A pixel of an early pass also stands in for those of later ones.
      spread_pixels(row, header_.bits_per_pixel(), row_at(row.y), header_.width,
                    row.pass.dx - row.pass.x - 1U);
      for (std::uint32_t y = row.y + 1;
           y < std::min(row.y + row.pass.dy - row.pass.y, header_.height); ++y) {
        std::ranges::copy(row_at(row.y), row_at(y).begin());
      }
      last_ = row;
      ++count_;
    }
  }

  Header header_;
  unsigned palette_size_ = 0;
  Buffer rows_;
  Row last_;
  std::uint64_t count_ = 0;
  std::uint64_t total_ = 0;
  bool has_ended_ = false;
};

std::size_t index_of_chunk_at(const ChunkList& list, std::uint64_t offset) {
  std::uint64_t end = kSignature.size();
  std::size_t index = 0;
  while (index < list.chunks.size() && (end += 8 + list.chunks[index].body.size()) <= offset) {
    ++index;
  }
  return index;
}

/// Drops the frame that holds the chunk, and all later ones, since each is drawn over the last.
void drop_frames_from(ChunkList& list, std::size_t index) {
  std::size_t first = std::min(index, list.chunks.size() - 1);
  while (first > 0 && !list.chunks[first].handling().starts_frame() &&
         list.chunks[first].type() != "IDAT") {
    --first;
  }
  const auto start = list.chunks.begin() + static_cast<std::ptrdiff_t>(first);
  list.chunks.erase(std::remove_if(start, list.chunks.end(), is_part_of_animation),
                    list.chunks.end());
}

/// A gap in the numbers is where chunks went missing.
std::size_t first_doubtful_frame_chunk(const ChunkList& list) {
  std::uint32_t number = 0;
  const auto found = std::ranges::find_if(list.chunks, [&](const FoundChunk& chunk) {
    const bool is_unproved =
        chunk.handling().starts_frame() && chunk.proof != FoundChunk::Proof::crc;
    return is_unproved || (chunk.is_numbered() && ByteReader(chunk.data()).u32() != number++);
  });
  return static_cast<std::size_t>(found - list.chunks.begin());
}

/// Returns whether that leaves a sound file, as it does if the static image is whole.
bool keep_whole_frames(ChunkList& list, const RepairOptions& options) {
  if (const std::size_t index = first_doubtful_frame_chunk(list); index < list.chunks.size()) {
    drop_frames_from(list, index);
  }
  // A fault can be reported at the chunk after its frame, so it may take a second cut.
  for (int cuts = 0; cuts < 3; ++cuts) {
    renumber_animation(list);
    const std::optional<Finding> obstacle = Trial(list, options).obstacle;
    if (!obstacle) {
      return true;
    }
    drop_frames_from(list, index_of_chunk_at(list, obstacle->offset));
  }
  return false;
}

void warn_of_frames(const AnimationCount& before, std::uint64_t kept, ChangeLog& log) {
  if (!before.declared) {
    return;
  }
  const bool is_count_known = *before.declared >= before.frames && *before.declared <= kMaxInteger;
  if (!is_count_known || kept < *before.declared) {
    log.warn(is_count_known ? fmt::format("the last {} of {} are lost", *before.declared - kept,
                                          counted(*before.declared, "frame"))
                            : fmt::format("any frames after the first {} are lost", kept));
  }
}

std::optional<Buffer> keep_rows(ChunkList list, const RepairOptions& options, ChangeLog& log) {
  std::erase_if(list.chunks, is_part_of_animation);
  renumber_animation(list);
  // Rows from a chunk whose CRC disagrees can be wrong from any point on.
  ChunkList proved = list;
  const auto disputed = std::ranges::find_if(proved.chunks, [](const FoundChunk& chunk) {
    return chunk.holds_frame_data() && chunk.proof == FoundChunk::Proof::disputed;
  });
  const bool has_disputed = disputed != proved.chunks.end();
  proved.chunks.erase(disputed, proved.chunks.end());
  std::optional<SurvivingRows> rows(std::in_place, proved, options);
  bool may_be_wrong = !has_disputed && list.reaches_iend;
  if (rows->is_empty() && has_disputed) {
    rows.emplace(list, options);
    may_be_wrong = true;
  }
  if (rows->is_empty()) {
    return std::nullopt;
  }
  log.note("wrote the surviving rows again");
  log.warn(rows->loss());
  if (may_be_wrong) {
    log.warn("no checksum shows where the damage starts, so rows that were kept may be wrong");
  }
  Buffer body{'I', 'D', 'A', 'T'};
  append(body, rows->stream());
  put_u32(list.chunks[0].data().subspan(4), rows->height());
  list.chunks[0].data().back() = 0;
  const auto first = std::ranges::find_if(list.chunks, &FoundChunk::holds_frame_data);
  first->body = body;
  list.chunks.erase(
      std::remove_if(first + 1, list.chunks.end(), std::mem_fn(&FoundChunk::holds_frame_data)),
      list.chunks.end());
  return Trial(list, options).obstacle ? std::nullopt : std::optional(assemble(list));
}

}  // namespace

std::uint64_t memory_for_salvage(const Header& header) {
  // The rows are in memory with their new stream, and a strip of long rows takes five more.
  const std::uint64_t rows = 2 * (std::uint64_t{header.height} + 5);
  return std::min(header.row_bytes(header.width), UINT64_MAX / rows) * rows;
}

std::optional<Buffer> salvage(ChunkList list, const RepairOptions& options, ChangeLog& log) {
  const AnimationCount before = count_animation(list);
  if (keep_whole_frames(list, options)) {
    log.note("kept what is whole");
    warn_of_frames(before, count_animation(list).frames, log);
    return assemble(list);
  }
  warn_of_frames(before, 0, log);
  return keep_rows(std::move(list), options, log);
}

}  // namespace pngvet
