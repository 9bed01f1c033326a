#include "repair/chunk_finder.hpp"

#include <algorithm>

#include "bytes/byte_reader.hpp"
#include "checksums/crc_algebra.hpp"
#include "edit/zlib_streams.hpp"
#include "framing/framer.hpp"
#include "strings/quote.hpp"

namespace pngvet {
namespace {

constexpr std::size_t kChunkFrame = kChunkHeaderSize + kCrcSize;
/// Up to this size, other damage passes for one byte with odds below 1 in 4,000.
constexpr std::size_t kLongestUnvouched = 4096;
constexpr unsigned kEffortForEachByte = 16;
constexpr std::uint64_t kLongestVouchingStream = 64U << 20;

bool differs_in_one_byte(std::uint32_t a, std::uint32_t b) {
  return std::ranges::any_of(std::array{0U, 8U, 16U, 24U},
                             [&](unsigned shift) { return ((a ^ b) & ~(0xFFU << shift)) == 0; });
}

/// Whether the chunk ends with a zlib stream, after a keyword, whose Adler-32 holds.
bool ends_with_sound_stream(const FoundChunk& chunk) {
  ByteReader reader(chunk.data());
  reader.field();
  return chunk.handling().is_compressed &&
         measure_stream(reader.skip(1).rest(), kLongestVouchingStream).ending ==
             Inflated::Ending::sound;
}

/// The end of the file counts, since the file may be cut.
bool starts_chunk(Bytes rest) {
  return rest.size() < kChunkHeaderSize || ChunkType(rest.subspan(4)).is_all_letters();
}

std::string name_in(const FoundChunk& chunk) {
  const ChunkType type = chunk.type();
  return std::string(type.is_all_letters() ? type.name() : "a chunk");
}

class ChunkFinder {
 public:
  ChunkFinder(Buffer& file, ChangeLog& log)
      : rest_(std::span(file).subspan(kSignature.size())),
        log_(log),
        effort_(kEffortForEachByte * std::uint64_t{file.size()} + (1U << 26)) {}

  std::optional<ChunkList> run(std::uint64_t most_chunks) {
    while (rest_.size() >= kChunkHeaderSize && !take_iend()) {
      const std::optional<FoundChunk> chunk = next();
      if (!chunk) {
        break;
      }
      if (list_.chunks.size() == most_chunks) {
        return std::nullopt;
      }
      keep(*chunk);
    }
    if (!list_.reaches_iend) {
      list_.rest = rest_;
      log_.note(rest_.empty() ? "added the missing IEND"
                              : fmt::format("put IEND in the place of the last {}",
                                            counted(rest_.size(), "byte")));
    }
    return std::move(list_);
  }

 private:
  /// IEND is always the same twelve bytes, so two of its three fields identify it.
  bool take_iend() {
    Buffer iend;
    append_chunk(iend, "IEND", {});
    const std::string_view found = as_text(rest_).substr(0, iend.size());
    const std::string_view wanted = as_text(iend);
    list_.reaches_iend = found.substr(4, 4) == "IEND" || (found.starts_with(wanted.substr(0, 4)) &&
                                                          found.ends_with(wanted.substr(8)));
    if (list_.reaches_iend) {
      const std::optional<FoundChunk> whole = chunk_of_length(ByteReader(rest_).u32());
      const bool has_data = whole && whole->proof == FoundChunk::Proof::crc;
      list_.rest = rest_.subspan(has_data ? 8 + whole->body.size() : found.size());
      if (found != wanted) {
        log_.note("restored IEND");
      }
    }
    return list_.reaches_iend;
  }

  [[nodiscard]] std::optional<FoundChunk> chunk_of_length(std::uint64_t length) const {
    if (length + kChunkFrame > rest_.size()) {
      return std::nullopt;
    }
    FoundChunk chunk{rest_.subspan(4, as_size(4 + length)),
                     ByteReader(rest_).skip(kChunkHeaderSize + length).u32()};
    chunk.proof = crc_of(chunk.body) == chunk.stored_crc ? FoundChunk::Proof::crc
                                                         : FoundChunk::Proof::disputed;
    return chunk;
  }

  std::optional<FoundChunk> next() {
    const std::uint32_t length = ByteReader(rest_).u32();
    std::optional<FoundChunk> chunk = chunk_of_length(length);
    if (!chunk || chunk->proof != FoundChunk::Proof::crc) {
      if (const std::optional<std::uint32_t> proved = search_length(
              chunk.has_value() && starts_chunk(rest_.subspan(kChunkFrame + length)))) {
        chunk = chunk_of_length(*proved);
        log_.note(fmt::format("restored the length of {}", name_in(*chunk)));
      } else if (chunk) {
        restore_byte(*chunk);
      } else if (length <= kMaxInteger) {
        const std::size_t present =
            std::min<std::size_t>(rest_.size() - 4, 4 + std::size_t{length});
        chunk = FoundChunk{rest_.subspan(4, present), 0, FoundChunk::Proof::cut};
      }
    }
    if (!chunk || (!chunk->type().is_all_letters() && chunk->proof != FoundChunk::Proof::crc)) {
      return std::nullopt;
    }
    rest_ = rest_.subspan(std::min(8 + chunk->body.size(), rest_.size()));
    return chunk;
  }

  /// Tries each length after which another chunk could start. One running CRC serves them all.
  /// A length that leads to another chunk is nearly always right, and gets little of the effort.
  std::optional<std::uint32_t> search_length(bool seems_right) {
    if (!spend(rest_.size() * std::uint64_t{seems_right ? kEffortForEachByte : 1})) {
      return std::nullopt;
    }
    std::uint32_t crc = crc_of(rest_.subspan(4, 4));
    std::uint32_t done = 0;
    for (std::uint32_t length = 0; length <= kMaxInteger && length + kChunkFrame <= rest_.size();
         ++length) {
      const Bytes next = rest_.subspan(kChunkFrame + length);
      if (!starts_chunk(next)) {
        continue;
      }
      crc = crc_of(rest_.subspan(kChunkHeaderSize + done, length - done), crc);
      done = length;
      if (crc == ByteReader(rest_).skip(kChunkHeaderSize + length).u32()) {
        effort_ += next.size();
        return length;
      }
    }
    return std::nullopt;
  }

  /// Leaves a byte of image data to be tried against Adler-32.
  void restore_byte(FoundChunk& chunk) {
    const auto prove = [&](std::string_view what) {
      chunk.proof = FoundChunk::Proof::crc;
      log_.note(fmt::format("restored {} of {}", what, name_in(chunk)));
    };
    const std::uint32_t computed = crc_of(chunk.body);
    if (differs_in_one_byte(computed, chunk.stored_crc)) {
      prove("the CRC");
      return;
    }
    for (const ChunkSpec& spec : png_chunks()) {
      const std::uint32_t difference =
          crc_of(as_bytes(spec.type.name())) ^ crc_of(chunk.body.first(4));
      if (spec.handling.use >= Use::alpha &&
          crc_advance(difference, chunk.data().size()) == (computed ^ chunk.stored_crc)) {
        std::ranges::copy(spec.type.name(), chunk.body.begin());
        prove("the type");
        return;
      }
    }
    if (chunk.holds_frame_data()) {
      return;
    }
    const std::vector<ByteFix> fixes = locate_damaged_byte(chunk);
    if (fixes.size() != 1) {
      return;
    }
    chunk.body[fixes[0].offset] ^= fixes[0].flipped;
    if (chunk.body.size() <= kLongestUnvouched || fixes[0].offset < 4 ||
        (spend(kLongestVouchingStream / 16) && ends_with_sound_stream(chunk))) {
      prove("one damaged byte");
    } else {
      chunk.body[fixes[0].offset] ^= fixes[0].flipped;
    }
  }

  bool spend(std::uint64_t cost) {
    const bool is_left = effort_ >= cost;
    effort_ -= is_left ? cost : 0;
    return is_left;
  }

  /// An unproved chunk stays in the list only if the image needs it, to be vouched for or refused.
  void keep(const FoundChunk& chunk) {
    const ChunkType type = chunk.type();
    if (!type.is_all_letters()) {
      log_.note_dropped("a chunk", "its type is not four letters, so no decoder can use it");
      return;
    }
    if (chunk.proof == FoundChunk::Proof::crc || type.is_critical() ||
        chunk.handling().use >= Use::alpha) {
      list_.chunks.push_back(chunk);
      return;
    }
    log_.note_dropped(type.name(), chunk.proof == FoundChunk::Proof::cut
                                       ? "the file ends within it"
                                       : "its damage cannot be located");
  }

  std::span<std::uint8_t> rest_;
  ChangeLog& log_;
  std::uint64_t effort_;  // In bytes that the searches may still read, which keeps them linear.
  ChunkList list_;
};

}  // namespace

std::optional<ChunkList> find_chunks(Buffer& file, std::uint64_t most_chunks, ChangeLog& log) {
  return ChunkFinder(file, log).run(most_chunks);
}

}  // namespace pngvet
