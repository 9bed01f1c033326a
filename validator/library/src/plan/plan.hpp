#pragma once

#include <deque>
#include <list>
#include <vector>

#include "bytes/bytes.hpp"
#include "edit/checked_output.hpp"
#include "edit/sources.hpp"
#include "image/header.hpp"

namespace pngvet {

/// A set of chunks, by their numbers in the file. It takes one bit for each.
class ChunkSet {
 public:
  void insert(std::uint64_t number) {
    words_.resize(std::max(words_.size(), as_size(number / 64 + 1)));
    words_[as_size(number / 64)] |= std::uint64_t{1} << number % 64;
  }
  [[nodiscard]] bool contains(std::uint64_t number) const {
    return number / 64 < words_.size() && (words_[as_size(number / 64)] >> number % 64 & 1U) != 0;
  }

 private:
  std::deque<std::uint64_t> words_;  // It grows without a copy.
};

/// A chunk that is mended or moved: new data, or else that of the input.
struct Insertion {
  std::uint64_t before = 0;  ///< The number of a chunk in the input.
  ChunkType type;
  std::optional<Buffer> data;
  Range original;
  /// The offsets in the input of bytes that become 1, which is the orientation that turns nothing.
  std::vector<std::uint64_t> ones{};
};

/// All that one reading of a file decides about its chunks.
struct Plan {
  /// Whether a chunk is left out from its place.
  [[nodiscard]] bool drops(std::uint64_t number, ChunkType type) const;

  Header header{};
  ChunkSet marked{};       ///< Those that leave their places.
  ChunkSet cut_streams{};  ///< The first chunk of each frame whose stream has bytes to lose.
  /// Types of which every chunk goes, since they describe chunks that change.
  std::vector<ChunkType> outdated{};
  /// If set, unknown chunks that are unsafe to copy go, unless they are among `kept_types`.
  bool changes_critical_chunk = false;
  std::vector<std::string> kept_types;
  std::list<Insertion> insertions{};  ///< In order.
};

/// Whether the letters of a type that no edition defines forbid copying it into a changed image.
bool is_unknown_and_unsafe(ChunkType type);

/// Writes the chunk of an insertion.
void write_insertion(Source& source, const Insertion& insertion, CheckedOutput& output);

}  // namespace pngvet
