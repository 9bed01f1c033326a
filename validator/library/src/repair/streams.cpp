#include "repair/streams.hpp"

#include "bytes/byte_reader.hpp"
#include "checksums/checksums.hpp"
#include "edit/zlib_streams.hpp"
#include "image/unfilter.hpp"
#include "repair/header_search.hpp"
#include "wrapping/layer.hpp"
#include "writing/compress.hpp"

namespace pngvet {
namespace {

/// Appends what a deflate stream inflates to, and takes the stream off `data`.
Step append_inflated(Bytes& data, std::uint64_t most, Inflater& inflater, Buffer& rows) {
  inflater.start(kMaxWindow);
  Step step = Step::paused;
  while (step == Step::paused) {
    ProblemSlot problem;
    const Inflater::Result result = inflater.inflate(data, problem);
    step = result.output.size() > most - rows.size() ? Step::failed : result.step;
    append(rows, step == Step::failed ? Bytes{} : result.output);
  }
  return step;
}

/// `has_header` says whether each stream starts with two bytes that are meant as a zlib header.
std::optional<LooseRows> read_deflate_streams(Bytes data, std::uint64_t size, bool has_header,
                                              Inflater& inflater) {
  LooseRows loose{.rows = {}, .mistake = has_header ? "" : "it had no zlib wrapper"};
  while (loose.rows.size() < size && !data.empty()) {
    const std::size_t start = loose.rows.size();
    const unsigned header = ByteReader(take(data, has_header ? 2 : 0)).u16();
    const bool is_header_sound = header % 31 == 0 && (header & 0x8F20U) == 0x0800;
    const Step step = append_inflated(data, size, inflater, loose.rows);
    const Bytes adler = take(data, has_header && step == Step::ended ? 4 : 0);
    const bool is_vouched = adler.size() == 4 && ByteReader(adler).u32() ==
                                                     adler_of(Bytes(loose.rows).subspan(start), 1);
    const bool is_unfinished = adler.size() < 4 && is_header_sound;
    if (step == Step::failed ||
        (has_header ? !is_vouched && !is_unfinished : step != Step::ended)) {
      return std::nullopt;
    }
    if (start > 0) {
      loose.later_starts.push_back(start);
      loose.mistake = "it had a stream for each strip";
    } else if (has_header && !(is_vouched && is_header_sound)) {
      loose.mistake = is_vouched ? "its zlib header was wrong" : "its stream was not finished";
    }
  }
  return loose.rows.size() == size ? std::optional(std::move(loose)) : std::nullopt;
}

/// An encoder that compresses each strip alone may also have filtered it alone, and then a filter
/// that looks at the row above means something else.
bool depends_on_strips(const LooseRows& loose, const Header& header, std::uint32_t width) {
  return header.passes.size() == 1 &&
         std::ranges::any_of(loose.later_starts, [&](std::size_t start) {
           return start % (1 + header.row_bytes(width)) == 0 && start < loose.rows.size() &&
                  static_cast<Filter>(loose.rows[start]) > Filter::sub;
         });
}

/// The chunks of one frame's data.
struct FrameChunks {
  std::size_t first = 0;
  std::size_t last = 0;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  bool is_proved = true;
};

std::vector<FrameChunks> frames_of(const ChunkList& list, const Header& header) {
  std::vector<FrameChunks> frames;
  FrameChunks next{.width = header.width, .height = header.height};
  bool is_open = false;
  for (std::size_t index = 0; index < list.chunks.size(); ++index) {
    const FoundChunk& chunk = list.chunks[index];
    if (chunk.handling().starts_frame()) {
      ByteReader fields(chunk.stream());
      next.width = std::min(fields.u32(), header.width);
      next.height = std::min(fields.u32(), header.height);
      is_open = false;
    } else if (chunk.holds_frame_data()) {
      if (!std::exchange(is_open, true)) {
        frames.emplace_back(next).first = index;
      }
      frames.back().last = index;
      frames.back().is_proved &= chunk.proof == FoundChunk::Proof::crc;
    }
  }
  // More of the last frame's data may have been in what is missing.
  if (!frames.empty() && !list.reaches_iend) {
    frames.back().is_proved = false;
  }
  return frames;
}

}  // namespace

void join_image_data(ChunkList& list, ChangeLog& log) {
  const auto is_idat = [](const FoundChunk& chunk) { return chunk.type() == "IDAT"; };
  const auto first = std::ranges::find_if(list.chunks, is_idat);
  if (!std::is_partitioned(first, list.chunks.end(), is_idat)) {
    std::stable_partition(first, list.chunks.end(), is_idat);
    log.note("moved what stood between the IDAT chunks behind them");
  }
}

std::optional<LooseRows> read_loose_rows(Bytes data, std::uint64_t size) {
  const auto inflater = std::make_unique<Inflater>(std::size_t{32} * 1024);
  if (fits_gzip(as_text(data))) {
    Contents counted({}, size, inflater.get());
    undo_gzip(as_text(data), counted);
    if (counted.size() != size) {
      return std::nullopt;
    }
    LooseRows loose{.rows = Buffer(as_size(size)), .mistake = "it was in gzip, not zlib"};
    Contents rows(loose.rows, size, inflater.get());
    undo_gzip(as_text(data), rows);
    return loose;
  }
  std::optional<LooseRows> loose = read_deflate_streams(data, size, true, *inflater);
  return loose ? std::move(loose) : read_deflate_streams(data, size, false, *inflater);
}

void replace_stream(ChunkList& list, std::size_t first, std::size_t last, Bytes stream) {
  for (std::size_t index = first; index <= last; ++index) {
    if (FoundChunk& chunk = list.chunks[index]; chunk.holds_frame_data()) {
      chunk.body = chunk.body.first(chunk.body.size() - chunk.stream().size());
    }
  }
  const auto body =
      std::make_shared<Buffer>(list.chunks[first].body.begin(), list.chunks[first].body.end());
  append(*body, stream);
  list.chunks[first].body = *list.new_bodies.emplace_back(body);
}

std::optional<std::uint64_t> restore_streams(ChunkList& list, const Limits& limits,
                                             ChangeLog& log) {
  const std::optional<Header> header = header_of(list);
  if (!header || std::uint64_t{header->width} * header->height > limits.max_pixels) {
    return std::nullopt;
  }
  std::uint64_t allowance = limits.max_inflated;
  for (const FrameChunks& frame : frames_of(list, *header)) {
    const std::uint64_t size = header->filtered_size(frame.width, frame.height);
    if (size > allowance) {
      break;
    }
    allowance -= size;
    Buffer data;
    for (const FoundChunk& chunk :
         std::span(list.chunks).subspan(frame.first, 1 + frame.last - frame.first)) {
      append(data, chunk.holds_frame_data() ? chunk.stream() : Bytes{});
    }
    // Deflate shrinks data at most this much, so shorter data cannot hold the rows.
    constexpr std::uint64_t kHighestRatio = 1032;
    const Inflated first = measure_stream(data, size);
    const bool is_whole = first.ending == Inflated::Ending::too_long ||
                          (first.ending == Inflated::Ending::sound &&
                           (first.size == size || first.stream_size == data.size()));
    if (!frame.is_proved || is_whole || size / kHighestRatio > data.size()) {
      continue;
    }
    if (size > limits.max_memory / kCopiesOfRows) {
      return kCopiesOfRows * size;
    }
    if (const std::optional<LooseRows> loose = read_loose_rows(data, size);
        loose && !loose->mistake.empty()) {
      replace_stream(list, frame.first, frame.last, compress(loose->rows, kUsualLevel));
      log.note(fmt::format("compressed the image data again, since {}", loose->mistake));
      if (depends_on_strips(*loose, *header, frame.width)) {
        log.warn(
            "if the encoder also filtered each strip alone, rows below the first strip are wrong; "
            "look at the image");
      }
    }
  }
  return std::nullopt;
}

}  // namespace pngvet
