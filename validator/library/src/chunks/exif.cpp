#include "chunks/checkers.hpp"
#include "chunks/compressed.hpp"

namespace pngvet {
namespace {

class ProfileData final : public Tail {
 public:
  explicit ProfileData(Chunk& chunk) { chunk.services().search.start_profile(); }
  void feed(Chunk& chunk, Bytes data) override { chunk.services().search.feed(chunk, data); }
  void finish(Chunk& chunk) override { chunk.services().search.finish(chunk); }
};

}  // namespace

// Clause: Third Edition, "eXIf Exchangeable Image File (Exif) Profile".
void check_exif(Chunk& chunk) {
  using namespace std::string_view_literals;
  const Bytes start = chunk.head().rest();
  if (constexpr auto kPrefix = "Exif\0\0"sv; as_text(start).starts_with(kPrefix)) {
    chunk.report("exif.bad-header", "eXIf starts with JPEG's prefix {}, not with a TIFF header",
                 quote(start.first(kPrefix.size())));
  } else if (!ExifReader::has_header(start)) {
    chunk.report("exif.bad-header", "eXIf starts with {}, not an 8-byte TIFF header (II or MM, 42)",
                 quote(ByteReader(start).bytes(ExifReader::kHeaderSize)));
  } else {
    chunk.show_text("byte order", start.first(2));
  }
  const std::string_view text = as_text(start);
  chunk.note_trait_if(!text.starts_with("II") && !text.starts_with("MM"), "no-byte-order");
  chunk.note_trait_if(!text.starts_with("II*\0"sv) && !text.starts_with("MM\0*"sv),
                      "no-tiff-magic");
  search_profile(chunk);
}

// A draft of eXIf allowed a NUL, a length and a zlib stream, which ExifTool still reads.
void search_profile(Chunk& chunk) {
  constexpr std::size_t kCompressedPrefix = 5;
  const Bytes start = chunk.head().rest();
  if (start.size() > kCompressedPrefix && start[0] == 0 && start[kCompressedPrefix] % 16 == 8) {
    chunk.stop_judging();
    chunk.head().skip(kCompressedPrefix);
    chunk.stream_rest<Compressed<ProfileData>>(chunk, chunk);
  } else {
    chunk.stream_rest<ProfileData>(chunk);
  }
}

}  // namespace pngvet
