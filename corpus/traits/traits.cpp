#include "traits/traits.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "traits/stream_facts.hpp"
#include "writer/png.hpp"

namespace corpus {
namespace {

constexpr std::size_t kMostTraced = std::size_t{16} << 20;

struct Layout {
  std::uint64_t width = 0;
  std::uint64_t height = 0;
  Kind kind;
  bool interlaced = false;

  [[nodiscard]] std::uint64_t row_size(std::uint64_t pixels) const {
    return (pixels * kind.channels() * kind.depth + 7) / 8;
  }
};

void flag_if(Traits& traits, bool holds, std::string flag) {
  if (holds) {
    traits.flags.insert(std::move(flag));
  }
}

void add_layout(Traits& traits, const Layout& layout) {
  const Kind kind = layout.kind;
  traits.flags.insert({layout.interlaced ? "interlaced" : "not interlaced",
                       fmt::format("depth {}", kind.depth),
                       kind.depth < 8 ? "depth below 8" : "depth 8 or more",
                       kind.indexed()   ? "indexed"
                       : kind.colored() ? "truecolor"
                                        : "greyscale",
                       kind.has_alpha() ? "an alpha channel" : "no alpha channel"});
  flag_if(traits, !kind.indexed(), "not indexed");
  flag_if(traits, layout.width * kind.channels() * kind.depth % 8 != 0,
          "rows that end within a byte");
  traits.measures.insert({{"width", layout.width},
                          {"height", layout.height},
                          {"pixel count", layout.width * layout.height},
                          {"row size", layout.row_size(layout.width)}});
}

void add_filters(Traits& traits, const Layout& layout, const Data& rows) {
  constexpr std::array kNames{"None", "Sub", "Up", "Average", "Paeth"};
  std::array<bool, kNames.size()> used{};
  std::size_t at = 0;
  for (unsigned pass = layout.interlaced ? 1 : 0; pass <= (layout.interlaced ? 7 : 0); ++pass) {
    const std::size_t start = at;
    for (std::uint32_t y = 0; y < layout.height && at < rows.size() && layout.width > 0; ++y) {
      std::uint64_t pixels = 0;
      for (std::uint32_t x = 0; x < 8; ++x) {
        pixels += pass == 0 || pass_of(x, y) == pass ? (layout.width + 7 - x) / 8 : 0;
      }
      if (const unsigned type = byte_at(rows, at); pixels > 0 && type < used.size()) {
        used.at(type) = true;
        if (at == start && type > 1) {
          traits.flags.insert(fmt::format("a first row filtered by {}", kNames.at(type)));
        }
      }
      at += pixels > 0 ? 1 + layout.row_size(pixels) : 0;
      // A pass that is empty in its first eight rows is empty in all.
      if (y == 7 && at == start) {
        break;
      }
    }
  }
  for (std::size_t type = 1; type < used.size(); ++type) {
    flag_if(traits, used.at(type), fmt::format("the {} filter", kNames.at(type)));
    flag_if(traits, used.at(type), "filtered rows");
  }
}

void add_stream(Traits& traits, const StreamFacts& facts) {
  flag_if(traits, facts.blocks[0] > 0, "a stored block");
  flag_if(traits, facts.blocks[1] > 0, "a fixed block");
  flag_if(traits, facts.blocks[2] > 0, "a dynamic block");
  flag_if(traits, facts.has_empty_block, "an empty block");
  flag_if(traits, facts.has_overlapping_match, "an overlapping match");
  flag_if(traits, facts.crosses_window, "a match across a 32 KiB slide of the window");
  traits.measures.insert({{"inflated size", facts.content.size()},
                          {"block count", facts.blocks[0] + facts.blocks[1] + facts.blocks[2]},
                          {"match distance", facts.longest_distance},
                          {"match length", facts.longest_match},
                          {"code length", facts.longest_code}});
}

/// Returns the image data.
Data add_chunks(Traits& traits, const std::vector<Chunk>& chunks) {
  Data stream;
  std::map<std::string, std::uint64_t>& measures = traits.measures;
  std::uint64_t& idat_count = measures["IDAT count"];
  std::uint64_t& longest_ancillary = measures["ancillary chunk size"];
  measures["chunk count"] = chunks.size();
  for (const Chunk& chunk : chunks) {
    if (chunk.type == "IDAT") {
      flag_if(traits, chunk.data.empty(), "an empty IDAT");
      measures["IDAT size"] = std::max<std::uint64_t>(measures["IDAT size"], chunk.data.size());
      stream += chunk.data;
      ++idat_count;
    } else if (chunk.type == "PLTE") {
      measures["palette size"] = chunk.data.size() / 3;
      traits.flags.insert("has PLTE");
    } else if (std::ranges::all_of(chunk.type, [](char c) { return c >= 'A' && c <= 'z'; }) &&
               chunk.type[0] >= 'a') {
      traits.flags.insert(chunk.type == "acTL" ? "animated" : "has " + chunk.type);
      flag_if(traits, idat_count > 0, "a chunk after IDAT");
      longest_ancillary = std::max<std::uint64_t>(longest_ancillary, chunk.data.size());
    }
    if (chunk.type == "fcTL" && chunk.data.size() == 26) {
      ++measures["frame count"];
      flag_if(traits, chunk.data[24] == 1, "a frame disposed to the background");
      flag_if(traits, chunk.data[24] == 2, "a frame disposed to the previous one");
      flag_if(traits, chunk.data[25] == 1, "a blended frame");
    }
  }
  return stream;
}

}  // namespace

Traits traits_of(const Picture& picture) {
  Traits traits;
  add_layout(traits, {picture.width, picture.height, picture.kind});
  traits.flags.erase("not interlaced");
  if (picture.kind.indexed()) {
    traits.measures["palette size"] = picture.palette.size() / 3;
    flag_if(traits, !picture.alpha.empty(), "a palette with alpha");
  }
  return traits;
}

Traits traits_of(std::string_view file) {
  Traits traits{.flags = {}, .measures = {{"file size", file.size()}}};
  const std::vector<Chunk> chunks = chunks_of(file);
  if (chunks.empty() || chunks[0].type != "IHDR" || chunks[0].data.size() != 13) {
    return traits;
  }
  const Data& header = chunks[0].data;
  const Layout layout{number_at(header, 0),
                      number_at(header, 4),
                      {byte_at(header, 9), byte_at(header, 8)},
                      header[12] != 0};
  add_layout(traits, layout);
  const StreamFacts facts = trace_stream(add_chunks(traits, chunks), kMostTraced);
  add_stream(traits, facts);
  add_filters(traits, layout, facts.content);
  return traits;
}

}  // namespace corpus
