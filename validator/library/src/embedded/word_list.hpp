#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#include "bytes/ascii.hpp"

namespace pngvet {

/// Up to 64 words in lower case, of three letters or more. A text's first three bytes rule most of
/// them out at once, so that a flood of near misses stays cheap.
template <std::size_t Size>
class WordList {
 public:
  static_assert(Size <= 64);

  consteval explicit WordList(const std::array<std::string_view, Size>& words) : words_(words) {
    for (std::size_t word = 0; word < Size; ++word) {
      for (std::size_t at = 0; at < words_with_.size(); ++at) {
        words_with_[at][key_of(words[word].at(at))] |= std::uint64_t{1} << word;
      }
    }
  }

  /// Whether `text` starts with one of the words, in any case.
  [[nodiscard]] bool has_start_of(std::string_view text) const {
    if (text.size() < words_with_.size()) {
      return false;
    }
    std::uint64_t left = words_with_[0][key_of(text[0])] & words_with_[1][key_of(text[1])] &
                         words_with_[2][key_of(text[2])];
    for (; left != 0; left &= left - 1) {
      if (starts_in_any_case(text, words_[static_cast<std::size_t>(std::countr_zero(left))])) {
        return true;
      }
    }
    return false;
  }

 private:
  /// Both cases of a letter have the same low five bits.
  static constexpr std::size_t key_of(char c) { return static_cast<std::uint8_t>(c) & 31U; }

  std::array<std::string_view, Size> words_;
  std::array<std::array<std::uint64_t, 32>, 3>
      words_with_{};  // By position and key, a bit for each.
};

}  // namespace pngvet
