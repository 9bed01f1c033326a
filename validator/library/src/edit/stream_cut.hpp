#pragma once

#include <optional>
#include <vector>

#include "inflate/inflater.hpp"
#include "writing/chunk_writer.hpp"

namespace pngvet {

/// How to end a zlib stream early: keep its first bytes, with a few of them changed, and add an
/// ending.
struct StreamCut {
  struct Patch {
    std::uint64_t offset;
    std::uint8_t mask;  ///< Of the bits that change.
    std::uint8_t bits;
  };

  /// Changes a piece of the stream that starts at `offset`.
  void patch(std::span<std::uint8_t> piece, std::uint64_t offset) const;

  std::uint64_t kept = 0;
  std::vector<Patch> patches;
  Buffer ending;
};

/// Finds the cut that leaves a sound zlib stream with exactly the bytes that are needed. Nothing is
/// compressed again, so the stream cannot grow by more than the few bytes of a shortened match.
///
/// It inflates up to the last needed byte, where the inflater tells the block and the bit that it
/// has reached. The cut marks that block as the last, ends it there, and adds a new checksum. A
/// stream that turns out to have no further output keeps its own ending.
class StreamCutter {
 public:
  void start(std::uint64_t needed);
  /// Takes the stream's next bytes. Returns the cut, once they are enough to know it.
  std::optional<StreamCut> feed(Bytes input);

 private:
  enum class Stage : std::uint8_t {
    inflating,  ///< Needed bytes are still to come.
    probing,    ///< The cut is made, and applies if any more output follows.
  };

  /// `wanted` is the end of the needed output, and `surplus` what the same match went on to give.
  void make_cut(Bytes wanted, std::size_t surplus);
  [[nodiscard]] StreamCut cut_within_stored_block(const InflatePosition& position) const;
  /// `partial` is what is needed of a match that runs over.
  [[nodiscard]] StreamCut cut_within_coded_block(const InflatePosition& position,
                                                 Bytes partial) const;
  void remember(Bytes taken);

  Inflater inflater_{std::size_t{32} * 1024};
  std::uint64_t needed_ = 0;
  std::uint32_t adler_ = 1;
  std::size_t header_left_ = 0;
  std::uint64_t taken_ = 0;                // Bytes of deflate data.
  std::array<std::uint8_t, 32> latest_{};  // The last of those, by their offset modulo the size.
  Stage stage_ = Stage::inflating;
  StreamCut cut_;
};

}  // namespace pngvet
