#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string_view>
#include <vector>

#include "writer/png.hpp"

namespace pngvet::fuzz {

/// An engine's own mutation of plain bytes, with the signature of LLVMFuzzerMutate.
using ByteMutation = std::size_t (*)(std::uint8_t* data, std::size_t size, std::size_t max_size);

/// The source of every choice that one mutation makes.
class Dice {
 public:
  /// `engine` may be null.
  Dice(std::uint32_t seed, ByteMutation engine) : random_(seed), engine_(engine) {}

  /// From 0 to `count` - 1, and 0 if there is nothing to choose from.
  std::size_t below(std::size_t count) { return count == 0 ? 0 : random_() % count; }
  unsigned up_to(unsigned most) { return static_cast<unsigned>(below(std::size_t{most} + 1)); }
  bool one_in(std::size_t count) { return below(count) == 0; }

  template <class List>
  auto& pick(List&& list) {
    return list[below(std::size(list))];
  }

  /// A change to one field-sized place, or the engine's own mutation.
  void mutate(corpus::Data& data);

 private:
  std::minstd_rand random_;
  ByteMutation engine_;
};

/// Reads as much of a file's structure as there is. The result has at least one chunk.
corpus::Png parse_loosely(std::string_view file);

/// Changes chunks, fields, frames or inflated data, and most of the time repairs every length and
/// checksum. With a `partner`, it also takes chunks from that file.
corpus::Data mutate_png(std::string_view file, std::string_view partner, Dice& dice);

}  // namespace pngvet::fuzz
