#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "inflate/alphabets.hpp"
#include "inflate/code_entry.hpp"

namespace pngvet {

struct HuffmanCode {
  unsigned value = 0;  ///< The first bit is the highest.
  unsigned length = 0;
};

/// The symbols of a Huffman code, grouped by length as they arrive: that is canonical order, so
/// building a table needs no sort.
class CodeLengths {
 public:
  enum class Shape : std::uint8_t { complete, empty, single_bit, incomplete, oversubscribed };

  void clear() { counts_.fill(0); }

  /// Symbols must come in rising order, each once.
  void add(unsigned symbol, unsigned length) {
    symbols_[length][counts_[length]++] = static_cast<std::uint16_t>(symbol);
  }

  [[nodiscard]] std::span<const std::uint16_t> of_length(unsigned length) const {
    return {symbols_[length].data(), counts_[length]};
  }
  [[nodiscard]] Shape shape() const;
  [[nodiscard]] unsigned longest() const;
  /// Whether the symbol has a code. It is quick if few symbols come after it.
  [[nodiscard]] bool has_late_symbol(unsigned symbol) const;
  /// The length is 0 if the symbol has no code.
  [[nodiscard]] HuffmanCode code_of(unsigned symbol) const;

 private:
  std::array<unsigned, kMaxCodeLength + 1> counts_{};
  std::array<std::array<std::uint16_t, kLiteralAlphabet.size()>, kMaxCodeLength + 1> symbols_;
};

/// How a table trades the time to build it against the time to decode with it.
struct TableLayout {
  unsigned index_bits = 0;  ///< At most; longer codes go into subtables.
  bool pairs = false;       ///< Whether a literal's entry also holds the next code, where both fit.
};

/// The entries that a table needs: the index; one for each symbol alone, if there are pairs; and
/// subtables, each of which has room for the longest code and is shared by at least two symbols.
constexpr std::size_t table_size(unsigned index_bits, std::size_t symbols) {
  return (std::size_t{1} << index_bits) + symbols + (symbols / 2 << (kMaxCodeLength - index_bits));
}

/// A decoding table, indexed by the next bits of input.
class HuffmanTable {
 public:
  /// `code` must be complete, empty or a single bit, and `storage` as large as table_size says.
  void build(std::span<CodeEntry> storage, const CodeLengths& code,
             std::span<const CodeEntry> alphabet, TableLayout layout);

  /// May be a link.
  [[nodiscard]] CodeEntry first(std::uint64_t input) const { return entries_[input & mask_]; }

  [[nodiscard]] CodeEntry follow(CodeEntry link, std::uint64_t input) const {
    return entries_[link.value() + low_bits(input >> index_bits_, link.code_length())];
  }

  [[nodiscard]] CodeEntry find(std::uint64_t input) const {
    const CodeEntry entry = first(input);
    return entry.is_link() ? follow(entry, input) : entry;
  }

  /// Like `find`, but never for more than one code.
  [[nodiscard]] CodeEntry find_one(std::uint64_t input) const {
    const CodeEntry entry = find(input);
    const bool is_pair = entry.literal_count() > (entry.is_literal() ? 1U : 0U);
    return is_pair ? entries_[mask_ + 1 + entry.first_literal()] : entry;
  }

 private:
  const CodeEntry* entries_ = nullptr;
  std::uint64_t mask_ = 0;
  unsigned index_bits_ = 0;
};

}  // namespace pngvet
