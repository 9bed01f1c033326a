#include "inflate/huffman_table.hpp"

#include <algorithm>

namespace pngvet {
namespace {

constexpr auto kReversedBytes = [] {
  std::array<std::uint8_t, 256> reversed{};
  for (unsigned byte = 1; byte < reversed.size(); ++byte) {
    reversed[byte] = static_cast<std::uint8_t>(reversed[byte >> 1] >> 1 | (byte & 1U) << 7);
  }
  return reversed;
}();

/// Hands out canonical codes in order, as they appear in the input: first bit lowest.
class CodeCounter {
 public:
  unsigned next(unsigned length) {
    const unsigned code = kReversedBytes[aligned_ >> 8] | unsigned{kReversedBytes[aligned_ & 0xFFU]}
                                                              << 8;
    aligned_ += 0x10000U >> length;
    return code;
  }

 private:
  unsigned aligned_ = 0;  // The next code, at the top of 16 bits.
};

/// The codes placed so far, by length, from which entries for two codes are made.
class PlacedCodes {
 public:
  struct Placed {
    unsigned code;
    std::uint32_t word;
  };

  void add(unsigned code, std::uint32_t word) { placed_[count_++] = {code, word}; }
  void close(unsigned length) { ends_[length] = count_; }

  [[nodiscard]] std::span<const Placed> of_length(unsigned length) const {
    return {placed_.data() + ends_[length - 1], placed_.data() + ends_[length]};
  }

 private:
  std::array<Placed, kLiteralSymbols> placed_;
  std::array<unsigned, kMaxCodeLength + 1> ends_{};
  unsigned count_ = 0;
};

class Pairer {
 public:
  void note(unsigned code, CodeEntry entry) {
    if (entry.is_literal()) {
      firsts_.add(code, entry.word - CodeEntry::kOnlyLiterals);
    }
    if (!entry.is_special()) {
      seconds_.add(code, entry.as_second().word);
    }
  }

  /// Closes `length`, and places every pair whose two codes add up to it.
  void place_pairs(std::span<CodeEntry> table, unsigned length) {
    firsts_.close(length);
    seconds_.close(length);
    for (unsigned first_length = 1; first_length < length; ++first_length) {
      for (const PlacedCodes::Placed first : firsts_.of_length(first_length)) {
        for (const PlacedCodes::Placed second : seconds_.of_length(length - first_length)) {
          table[first.code | second.code << first_length] = {first.word + second.word};
        }
      }
    }
  }

 private:
  PlacedCodes firsts_;
  PlacedCodes seconds_;
};

}  // namespace

CodeLengths::Shape CodeLengths::shape() const {
  constexpr unsigned kWhole = 1U << kMaxCodeLength;
  unsigned used = 0;
  for (unsigned length = 1; length <= kMaxCodeLength; ++length) {
    used += counts_[length] << (kMaxCodeLength - length);
  }
  if (used >= kWhole) {
    return used == kWhole ? Shape::complete : Shape::oversubscribed;
  }
  if (used == 0) {
    return Shape::empty;
  }
  return used == kWhole / 2 && counts_[1] == 1 ? Shape::single_bit : Shape::incomplete;
}

unsigned CodeLengths::longest() const {
  unsigned length = kMaxCodeLength;
  while (length > 0 && counts_[length] == 0) {
    --length;
  }
  return length;
}

bool CodeLengths::has_late_symbol(unsigned symbol) const {
  for (unsigned length = kMaxCodeLength; length > 0; --length) {
    for (unsigned at = counts_[length]; at > 0 && symbols_[length][at - 1] >= symbol; --at) {
      if (symbols_[length][at - 1] == symbol) {
        return true;
      }
    }
  }
  return false;
}

HuffmanCode CodeLengths::code_of(unsigned symbol) const {
  unsigned first = 0;
  for (unsigned length = 1; length <= kMaxCodeLength; ++length) {
    const std::span<const std::uint16_t> symbols = of_length(length);
    if (const auto found = std::ranges::lower_bound(symbols, symbol);
        found != symbols.end() && *found == symbol) {
      return {first + static_cast<unsigned>(found - symbols.begin()), length};
    }
    first = (first + counts_[length]) << 1;
  }
  return {};
}

// The table grows by one index bit for each code length. Doubling it repeats the shorter codes,
// so that each symbol is stored once and the rest is block copies.
void HuffmanTable::build(std::span<CodeEntry> storage, const CodeLengths& code,
                         std::span<const CodeEntry> alphabet, TableLayout layout) {
  const unsigned longest = code.longest();
  const unsigned index_bits = std::min(layout.index_bits, layout.pairs ? 2 * longest : longest);
  entries_ = storage.data();
  index_bits_ = index_bits;
  mask_ = low_bits(~0U, index_bits);

  CodeCounter codes;
  Pairer pairer;
  const std::span<CodeEntry> lone_literals = storage.subspan(std::size_t{1} << index_bits);
  storage[0] = CodeEntry::special(kUnassigned).with_code(std::min(longest, 1U));
  for (unsigned length = 1; length <= index_bits; ++length) {
    const std::size_t half = std::size_t{1} << (length - 1);
    std::copy_n(storage.data(), half, storage.data() + half);
    for (const unsigned symbol : code.of_length(length)) {
      const unsigned index = codes.next(length);
      storage[index] = alphabet[symbol].with_code(length);
      if (layout.pairs) {
        pairer.note(index, storage[index]);
        lone_literals[symbol] = storage[index];
      }
    }
    if (layout.pairs) {
      pairer.place_pairs(storage, length);
    }
  }

  // Codes that share their first index_bits are consecutive in canonical order.
  unsigned prefix = ~0U;
  unsigned subtable = 0;
  unsigned used = (1U << index_bits) + (layout.pairs ? kLiteralSymbols : 0);
  for (unsigned length = index_bits + 1; length <= longest; ++length) {
    const unsigned subtable_bits = longest - index_bits;
    for (const unsigned symbol : code.of_length(length)) {
      const unsigned bits = codes.next(length);
      if (low_bits(bits, index_bits) != prefix) {
        prefix = static_cast<unsigned>(low_bits(bits, index_bits));
        subtable = used;
        used += 1U << subtable_bits;
        storage[prefix] = CodeEntry::link(subtable, subtable_bits);
      }
      const unsigned step = 1U << (length - index_bits);
      for (unsigned index = subtable + (bits >> index_bits); index < used; index += step) {
        storage[index] = alphabet[symbol].with_code(length);
      }
    }
  }
}

}  // namespace pngvet
