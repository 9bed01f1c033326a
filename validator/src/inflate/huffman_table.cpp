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

/// The literals placed so far, for pairing.
class LiteralPairer {
 public:
  void note(unsigned code, unsigned byte) {
    literals_[count_++] = {static_cast<std::uint16_t>(code), static_cast<std::uint8_t>(byte)};
  }

  /// Closes `length`, and places every pair whose two codes add up to it.
  void place_pairs(std::span<CodeEntry> table, unsigned length) {
    ends_[length] = count_;
    for (unsigned first_length = 1; first_length < length; ++first_length) {
      const unsigned second_length = length - first_length;
      for (const Literal second : of_length(second_length)) {
        const CodeEntry pair =
            CodeEntry::literal(0).with_code(first_length).then_literal(second.byte, second_length);
        const unsigned start = unsigned{second.code} << first_length;
        for (const Literal first : of_length(first_length)) {
          table[start + first.code] = {pair.word | unsigned{first.byte} << CodeEntry::kValueShift};
        }
      }
    }
  }

 private:
  struct Literal {
    std::uint16_t code;
    std::uint8_t byte;
  };

  [[nodiscard]] std::span<const Literal> of_length(unsigned length) const {
    return {literals_.data() + ends_[length - 1], literals_.data() + ends_[length]};
  }

  std::array<Literal, kEndOfBlock> literals_;
  std::array<unsigned, kMaxCodeLength + 1> ends_{};
  unsigned count_ = 0;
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

bool CodeLengths::contains(unsigned symbol) const {
  for (unsigned length = 1; length <= kMaxCodeLength; ++length) {
    if (std::ranges::binary_search(of_length(length), symbol)) {
      return true;
    }
  }
  return false;
}

// The table grows by one index bit for each code length. Doubling it repeats the shorter codes,
// so that each symbol is stored once and the rest is block copies.
void HuffmanTable::build(std::span<CodeEntry> storage, const CodeLengths& code,
                         std::span<const CodeEntry> alphabet, TableLayout layout) {
  const unsigned longest = code.longest();
  const unsigned index_bits =
      std::min(layout.index_bits, layout.pair_literals ? 2 * longest : longest);
  entries_ = storage.data();
  index_bits_ = index_bits;
  mask_ = low_bits(~0U, index_bits);

  CodeCounter codes;
  LiteralPairer pairer;
  storage[0] = CodeEntry::special(kUnassigned).with_code(std::min(longest, 1U));
  for (unsigned length = 1; length <= index_bits; ++length) {
    const std::size_t half = std::size_t{1} << (length - 1);
    std::copy_n(storage.data(), half, storage.data() + half);
    for (const unsigned symbol : code.of_length(length)) {
      const unsigned index = codes.next(length);
      storage[index] = alphabet[symbol].with_code(length);
      if (layout.pair_literals && symbol < kEndOfBlock) {
        pairer.note(index, symbol);
      }
    }
    if (layout.pair_literals) {
      pairer.place_pairs(storage, length);
    }
  }

  // Codes that share their first index_bits are consecutive in canonical order.
  unsigned prefix = ~0U;
  unsigned subtable = 0;
  unsigned used = 1U << index_bits;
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
