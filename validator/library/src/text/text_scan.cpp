#include "text/text_scan.hpp"

#include "bytes/ascii.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kBlock = 32;

/// Whether a block has nothing to record. Written so that compilers turn it into vector code.
bool is_plain(std::span<const std::uint8_t, kBlock> block, std::uint8_t also_plain) {
  std::uint8_t unusual = 0;
  for (const std::uint8_t byte : block) {
    const bool outside = static_cast<std::uint8_t>(byte - ' ') > '~' - ' ';
    unusual |= static_cast<std::uint8_t>(outside && byte != also_plain);
  }
  return unusual == 0;
}

void note(std::optional<TextScan::Hit>& first, TextScan::Hit hit) {
  if (!first) {
    first = hit;
  }
}

}  // namespace

void TextScan::feed(Bytes bytes) {
  start_.keep(bytes);
  while (!bytes.empty()) {
    const Bytes block = take(bytes, kBlock);
    if (block.size() == kBlock && utf8_.between_characters() &&
        is_plain(block.first<kBlock>(), line_feed ? '\n' : ' ')) {
      size_ += kBlock;
      continue;
    }
    for (const std::uint8_t byte : block) {
      scan(byte);
    }
  }
}

void TextScan::scan(std::uint8_t byte) {
  const Hit here{size_++, byte};
  if (byte >= 0x80) {
    note(not_ascii, here);
    if (byte < 0xA0) {
      note(latin1_control, here);
    }
  } else if (!is_printable(byte)) {
    note(byte == 0 ? nul : byte == '\n' ? line_feed : ascii_control, here);
  }
  if (utf8_.between_characters()) {
    character_start_ = here;
  }
  const Utf8Decoder::Result result = utf8_.push(byte);
  if (result == Utf8Decoder::Result::invalid) {
    note(not_utf8, character_start_);
  } else if (result == Utf8Decoder::Result::character && byte >= 0x80 &&
             utf8_.code_point() < 0xA0) {
    note(utf8_control, {character_start_.position, utf8_.code_point()});
  }
}

void TextScan::finish() {
  if (!utf8_.between_characters()) {
    note(not_utf8, character_start_);
  }
}

}  // namespace pngvet
