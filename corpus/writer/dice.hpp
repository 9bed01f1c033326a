#pragma once

#include <cstdint>
#include <iterator>

#include "writer/data.hpp"

namespace corpus {

/// Random numbers that depend on the seed alone, and not on the standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(seed) {}

  /// From 0 to `count` - 1, and 0 if there is nothing to choose from.
  unsigned below(std::uint64_t count) {
    state_ += 0x9E37'79B9'7F4A'7C15;
    std::uint64_t mixed = (state_ ^ state_ >> 31) * 0xBF58'476D'1CE4'E5B9;
    mixed = (mixed ^ mixed >> 29) * 0x94D0'49BB'1331'11EB;
    return static_cast<unsigned>((mixed >> 32) * count >> 32);
  }

  unsigned between(unsigned least, unsigned most) {
    return least + below(std::uint64_t{most} - least + 1);
  }
  bool one_in(std::uint64_t count) { return below(count) == 0; }

  template <class List>
  auto& pick(List&& list) {
    return list[below(std::size(list))];
  }

  Data noise(std::size_t size) {
    Data data(size, '\0');
    for (char& byte : data) {
      byte = static_cast<char>(below(256));
    }
    return data;
  }

 private:
  std::uint64_t state_;
};

}  // namespace corpus
