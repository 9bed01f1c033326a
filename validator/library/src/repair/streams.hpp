// Image data that holds every row, but not as one zlib stream.

#pragma once

#include "edit/change_log.hpp"
#include "pngvet/policy.hpp"
#include "repair/chunk_list.hpp"

namespace pngvet {

/// This is zlib's own default, so a file gets about the size that its encoder meant.
inline constexpr int kUsualLevel = 6;
/// The rows are in memory beside their new stream.
inline constexpr std::uint64_t kCopiesOfRows = 2;

/// Moves the chunks that stand between IDAT chunks behind the last of those.
void join_image_data(ChunkList& list, ChangeLog& log);

/// The rows of a frame, if its data is a series of compressed streams that inflate to exactly
/// `size` bytes.
struct LooseRows {
  Buffer rows;
  std::vector<std::size_t> later_starts{};  ///< Where in the rows each stream but the first begins.
  std::string_view mistake{};               ///< Empty for one sound zlib stream.
};

/// Each stream may be zlib, gzip or bare deflate, and the last may lack its end. A checksum that is
/// there must hold.
std::optional<LooseRows> read_loose_rows(Bytes data, std::uint64_t size);

/// Gives each such frame one zlib stream, as long as its CRCs hold. Returns the memory that this
/// needs, if that is more than the limit.
std::optional<std::uint64_t> restore_streams(ChunkList& list, const Limits& limits, ChangeLog& log);

/// Puts the stream in the first of the chunks from `first` to `last`, and empties the other ones
/// that hold frame data. Their sequence numbers stay.
void replace_stream(ChunkList& list, std::size_t first, std::size_t last, Bytes stream);

}  // namespace pngvet
