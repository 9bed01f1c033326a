#include "repair/structure.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "bytes/byte_reader.hpp"
#include "edit/zlib_streams.hpp"
#include "image/colors.hpp"
#include "repair/header_search.hpp"

namespace pngvet {
namespace {

std::uint32_t first_integer_of(const FoundChunk& chunk) {
  return ByteReader(chunk.data()).u32();
}

bool is_animation_control(const FoundChunk& chunk) {
  return chunk.type() == "acTL" && chunk.data().size() >= 4;
}

}  // namespace

void trim_palette(ChunkList& list, ChangeLog& log) {
  const std::optional<Header> header = header_of(list);
  const auto palette = std::ranges::find(list.chunks, ChunkType("PLTE"), &FoundChunk::type);
  if (!header || palette == list.chunks.end() || palette->data().size() % 3 != 0) {
    return;
  }
  const bool is_indexed = header->color_type == ColorType::indexed;
  const std::size_t most =
      std::min(is_indexed ? 1U << header->bit_depth : kMaxPaletteSize, kMaxPaletteSize);
  if (palette->data().size() / 3 <= most) {
    return;
  }
  log.note(fmt::format("cut the palette from {} entries to {}", palette->data().size() / 3, most));
  for (FoundChunk& chunk : list.chunks) {
    if (const std::size_t size = most * chunk.handling().entry_size; size > 0) {
      chunk.body = chunk.body.first(4 + std::min(chunk.data().size(), size));
    }
  }
}

void cap_plays(ChunkList& list, ChangeLog& log) {
  for (const FoundChunk& chunk : list.chunks) {
    if (is_animation_control(chunk) && ByteReader(chunk.data()).skip(4).u32() > kMaxInteger) {
      put_u32(chunk.data().subspan(4), kMaxInteger);
      log.note("lowered acTL's count of plays to the highest that is allowed");
    }
  }
}

// A zlib header can be split over two chunks.
void widen_windows(ChunkList& list) {
  std::vector<std::uint8_t*> header;
  for (const FoundChunk& chunk : list.chunks) {
    if (chunk.handling().starts_frame()) {
      header.clear();
    }
    for (std::size_t at = 0;
         chunk.holds_frame_data() && at < chunk.stream().size() && header.size() < 2; ++at) {
      header.push_back(&chunk.stream()[at]);
      if (header.size() == 2) {
        widen_window(*header[0], *header[1]);
      }
    }
  }
}

AnimationCount count_animation(const ChunkList& list) {
  AnimationCount count;
  std::vector<std::uint32_t> numbers;
  for (const FoundChunk& chunk : list.chunks) {
    if (is_animation_control(chunk)) {
      count.declared = first_integer_of(chunk);
    } else if (chunk.is_numbered()) {
      count.frames += chunk.handling().starts_frame() ? 1U : 0U;
      count.is_in_sequence = count.is_in_sequence && first_integer_of(chunk) == numbers.size();
      numbers.push_back(first_integer_of(chunk));
    }
  }
  std::ranges::sort(numbers);
  count.has_gap = !numbers.empty() && numbers.back() >= numbers.size();
  count.is_shuffled = !count.is_in_sequence && !count.has_gap &&
                      std::ranges::adjacent_find(numbers) == numbers.end();
  return count;
}

void renumber_animation(ChunkList& list) {
  const std::uint64_t frames = count_animation(list).frames;
  std::uint64_t number = 0;
  for (const FoundChunk& chunk : list.chunks) {
    if (is_animation_control(chunk) || chunk.is_numbered()) {
      put_u32(chunk.data(), chunk.is_numbered() ? number++ : frames);
    }
  }
  if (frames == 0) {
    std::erase_if(list.chunks, is_animation_control);
  }
}

void sort_by_sequence(ChunkList& list) {
  std::vector<FoundChunk> numbered;
  std::ranges::copy_if(list.chunks, std::back_inserter(numbered), &FoundChunk::is_numbered);
  std::ranges::sort(numbered, {}, first_integer_of);
  auto next = numbered.begin();
  for (FoundChunk& chunk : list.chunks) {
    if (chunk.is_numbered()) {
      chunk = *next++;
    }
  }
}

}  // namespace pngvet
