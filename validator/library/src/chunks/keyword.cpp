#include "chunks/keyword.hpp"

#include <algorithm>

namespace pngvet {
namespace {

constexpr std::uint8_t kNonBreakingSpace = 0xA0;

void check_characters(Chunk& chunk, std::string_view field, Bytes keyword) {
  const auto is_control = [](std::uint8_t c) { return !is_printable(c) && c < kNonBreakingSpace; };
  if (const auto bad = std::ranges::find_if(keyword, is_control); bad != keyword.end()) {
    chunk.report("keyword.bad-character", "{} {} {} holds byte {}, which is not printable Latin-1",
                 chunk.name(), field, quote(keyword), *bad);
  }
  if (std::ranges::find(keyword, kNonBreakingSpace) != keyword.end()) {
    chunk.report("keyword.non-breaking-space", "{} {} {} holds a non-breaking space", chunk.name(),
                 field, quote(keyword));
  }
  const std::string_view text = as_text(keyword);
  if (text.starts_with(' ') || text.ends_with(' ') || text.find("  ") != std::string_view::npos) {
    chunk.report("keyword.bad-spacing", "{} {} {} has a leading, trailing or double space",
                 chunk.name(), field, quote(keyword));
  }
}

}  // namespace

std::optional<Bytes> read_keyword(Chunk& chunk, std::string_view field) {
  const auto [keyword, terminated] = chunk.head().field();
  chunk.show_text(field, keyword);
  if (!terminated && chunk.remaining() == 0) {
    chunk.has_room_for(1, message("NUL after the {}", field).view());
    return std::nullopt;
  }
  if (keyword.size() > kMaxKeyword) {
    chunk.report("keyword.too-long", "{} {} has {}{} bytes (1 to 79)", chunk.name(), field,
                 terminated ? "" : "over ", keyword.size());
    chunk.stop_judging();
    return terminated ? std::optional(keyword) : std::nullopt;
  }
  if (keyword.empty()) {
    chunk.report("keyword.empty", "{} {} is empty (1 to 79 bytes)", chunk.name(), field);
  }
  check_characters(chunk, field, keyword);
  return keyword;
}

bool read_compression_method(Chunk& chunk) {
  return chunk.has_room_for(1, "compression method") &&
         chunk.u8_up_to(0, "compression method", "chunk.bad-compression-method") == 0;
}

bool is_left_uncompressed(Chunk& chunk, bool looks_plain, std::string_view content) {
  constexpr unsigned kDeflate = 8;
  if (!looks_plain || ByteReader(chunk.head()).u8() % 16 == kDeflate) {
    return false;
  }
  chunk.report("zlib.bad-method", "the {} in {} is not compressed; it must be a zlib stream",
               content, chunk.name());
  return true;
}

}  // namespace pngvet
