#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "writer/dice.hpp"
#include "writer/png.hpp"

namespace pngvet::fuzz {

/// An engine's own mutation of plain bytes, with the signature of LLVMFuzzerMutate.
using ByteMutation = std::size_t (*)(std::uint8_t* data, std::size_t size, std::size_t max_size);

/// Makes every choice of one mutation.
class Mutation : public corpus::Dice {
 public:
  /// `engine` may be null.
  Mutation(std::uint32_t seed, ByteMutation engine) : Dice(seed), engine_(engine) {}

  /// A change to one field-sized place, or the engine's own mutation.
  void mutate(corpus::Data& data);

 private:
  ByteMutation engine_;
};

/// Reads as much of a file's structure as there is. The result has at least one chunk.
corpus::Png parse_loosely(std::string_view file);

/// Changes chunks, fields, frames or inflated data, and most of the time repairs every length and
/// checksum. With a `partner`, it also takes chunks from that file.
corpus::Data mutate_png(std::string_view file, std::string_view partner, Mutation& dice);

}  // namespace pngvet::fuzz
