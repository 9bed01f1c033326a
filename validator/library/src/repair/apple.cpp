#include "repair/apple.hpp"

#include "encode/row_filters.hpp"
#include "repair/header_search.hpp"
#include "repair/streams.hpp"
#include "strings/quote.hpp"
#include "writing/compress.hpp"

namespace pngvet {
namespace {

/// Returns how many pixels are translucent.
std::uint64_t restore_colors(std::span<std::uint8_t> row, ColorType type) {
  const std::size_t size = channels_of(type);
  std::uint64_t translucent = 0;
  for (; row.size() >= size; row = row.subspan(size)) {
    if (size >= 3) {
      std::swap(row[0], row[2]);
    }
    if (const unsigned alpha = row[size - 1]; has_alpha(type) && alpha > 0 && alpha < UINT8_MAX) {
      ++translucent;
      for (std::uint8_t& sample : row.first(size - 1)) {
        sample = static_cast<std::uint8_t>(std::min((sample * 255U + alpha / 2) / alpha, 255U));
      }
    }
  }
  return translucent;
}

/// Works on filtered rows in place. Empty if a row has no known filter.
std::optional<std::uint64_t> restore_rows(std::span<std::uint8_t> rows, const Header& header) {
  std::uint64_t translucent = 0;
  for (const Pass& pass : header.passes) {
    const std::size_t size = as_size(header.row_bytes(pass.columns(header.width)));
    Buffer stored_above(size);
    Buffer restored_above(size);
    for (std::uint32_t y = 0; size > 0 && y < pass.rows(header.height);
         ++y, rows = rows.subspan(1 + size)) {
      if (static_cast<Filter>(rows[0]) > Filter::paeth) {
        return std::nullopt;
      }
      const std::span<std::uint8_t> row = rows.subspan(1, size);
      unfilter(static_cast<Filter>(rows[0]), row, stored_above, header.stride());
      stored_above.assign(row.begin(), row.end());
      Buffer restored = stored_above;
      translucent += restore_colors(restored, header.color_type);
      filter_row(restored, restored_above, header.stride(), std::nullopt, rows.first(1 + size));
      restored_above = std::move(restored);
    }
  }
  return translucent;
}

}  // namespace

std::optional<Doubt> convert_cgbi(ChunkList& list, const Limits& limits, ChangeLog& log) {
  if (list.chunks.empty() || list.chunks[0].type() != "CgBI") {
    return std::nullopt;
  }
  // iDOT gives places in the old stream.
  std::erase_if(list.chunks, [](const FoundChunk& chunk) {
    return chunk.type() == "CgBI" || chunk.handling().describes_chunks;
  });
  const std::optional<Header> header = header_of(list);
  const auto is_unusual = [](const FoundChunk& chunk) {
    return chunk.proof != FoundChunk::Proof::crc || chunk.handling().is_numbered;
  };
  if (!header || (header->bit_depth != 8 && channels_of(header->color_type) > 1) ||
      std::ranges::any_of(list.chunks, is_unusual)) {
    return Doubt{"it is Apple's CgBI variant, and is damaged or not as Xcode writes it", false};
  }
  const std::uint64_t size = header->filtered_size(header->width, header->height);
  if (std::uint64_t{header->width} * header->height > limits.max_pixels ||
      size > limits.max_inflated) {
    return Doubt{"it is Apple's CgBI variant, and larger than --max-pixels or --max-inflated",
                 false};
  }
  if (size > limits.max_memory / kCopiesOfRows) {
    return Doubt{.reason = "converting Apple's CgBI variant",
                 .needed_memory = kCopiesOfRows * std::min(size, UINT64_MAX / kCopiesOfRows)};
  }
  std::optional<LooseRows> loose = read_loose_rows(static_stream_of(list), size);
  // With a zlib wrapper, another program has been at work, and may have swapped the colours back.
  const std::optional<std::uint64_t> translucent =
      loose && !loose->mistake.empty() ? restore_rows(loose->rows, *header) : std::nullopt;
  const auto first = std::ranges::find_if(list.chunks, &FoundChunk::holds_frame_data);
  if (!translucent || first == list.chunks.end()) {
    return Doubt{"it has Apple's CgBI chunk, but its image data is not as Xcode writes it", false};
  }
  replace_stream(list, static_cast<std::size_t>(first - list.chunks.begin()),
                 list.chunks.size() - 1, compress(loose->rows, kUsualLevel));
  log.note("converted Apple's CgBI variant to standard PNG");
  if (*translucent > 0) {
    log.warn(
        fmt::format("Xcode had premultiplied the colors by alpha, so those of {} are only close to "
                    "the original's",
                    counted(*translucent, "translucent pixel")));
  }
  return std::nullopt;
}

}  // namespace pngvet
