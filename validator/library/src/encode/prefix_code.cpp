#include "encode/prefix_code.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace pngvet {
namespace {

using CodesOfLength = std::array<unsigned, kMaxCodeLength + 1>;

/// A leaf is a count above a symbol, so that sorting leaves no ties to the library.
constexpr unsigned kSymbolBits = 16;

PrefixCode with_canonical_bits(PrefixCode code) {
  CodesOfLength next{};
  for (const std::uint8_t length : code.lengths) {
    ++next.at(length);
  }
  for (unsigned length = 1, first = 0; length < next.size(); ++length) {
    first = (first + std::exchange(next.at(length), first)) << 1;
  }
  for (std::size_t symbol = 0; symbol < code.lengths.size(); ++symbol) {
    if (const unsigned length = code.lengths[symbol]; length > 0) {
      code.bits[symbol] = static_cast<std::uint16_t>(reversed_code(next[length]++, length));
    }
  }
  return code;
}

/// Huffman's method. The leaves are sorted, and joined nodes come out sorted, so the lightest node
/// is always at the front of one of the two. Leaves deeper than `longest` are counted there.
CodesOfLength count_depths(std::span<const std::uint64_t> leaves, unsigned longest) {
  std::array<std::uint64_t, 2 * PrefixCode::kMostSymbols> weights;
  std::array<std::size_t, 2 * PrefixCode::kMostSymbols> parents;
  std::ranges::transform(leaves, weights.begin(),
                         [](std::uint64_t leaf) { return leaf >> kSymbolBits; });
  const std::size_t root = 2 * leaves.size() - 2;
  for (std::size_t leaf = 0, joined = leaves.size(), node = joined; node <= root; ++node) {
    weights[node] = 0;
    for (int child = 0; child < 2; ++child) {
      const bool takes_leaf =
          leaf < leaves.size() && (joined == node || weights[leaf] <= weights[joined]);
      const std::size_t lightest = takes_leaf ? leaf++ : joined++;
      weights[node] += weights[lightest];
      parents[lightest] = node;
    }
  }
  std::array<unsigned, 2 * PrefixCode::kMostSymbols> depths;
  depths[root] = 0;
  CodesOfLength codes{};
  for (std::size_t node = root; node-- > 0;) {
    depths[node] = depths[parents[node]] + 1;
    codes[std::min(depths[node], longest)] += node < leaves.size() ? 1U : 0U;
  }
  return codes;
}

/// Leaves that were raised overfill the code. Each round makes the deepest other leaf the sibling
/// of one of them, which frees the room of one longest code.
void make_room(CodesOfLength& codes, unsigned longest) {
  unsigned room_taken = 0;
  for (unsigned length = 1; length <= longest; ++length) {
    room_taken += codes.at(length) << (longest - length);
  }
  for (; room_taken > 1U << longest; --room_taken) {
    unsigned length = longest - 1;
    while (codes.at(length) == 0) {
      --length;
    }
    --codes.at(length);
    codes.at(length + 1) += 2;
    --codes.at(longest);
  }
}

}  // namespace

unsigned reversed_code(unsigned code, unsigned length) {
  code = (code & 0x5555U) << 1 | (code >> 1 & 0x5555U);
  code = (code & 0x3333U) << 2 | (code >> 2 & 0x3333U);
  code = (code & 0x0F0FU) << 4 | (code >> 4 & 0x0F0FU);
  return ((code & 0xFFU) << 8 | code >> 8) >> (16 - length);
}

PrefixCode PrefixCode::for_counts(std::span<const std::uint32_t> counts, unsigned longest) {
  std::array<std::uint64_t, kMostSymbols> room;
  std::size_t used = 0;
  for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
    if (counts[symbol] > 0) {
      room.at(used++) = std::uint64_t{counts[symbol]} << kSymbolBits | symbol;
    }
  }
  // Some decoders refuse a code of fewer than two symbols.
  for (std::size_t symbol = 0; used < 2; ++symbol) {
    if (counts[symbol] == 0) {
      room.at(used++) = symbol;
    }
  }
  const std::span<std::uint64_t> leaves = std::span(room).first(used);
  std::ranges::sort(leaves);
  CodesOfLength codes = count_depths(leaves, longest);
  make_room(codes, longest);
  PrefixCode code;
  unsigned length = longest;
  for (const std::uint64_t leaf : leaves) {
    while (codes[length] == 0) {
      --length;
    }
    --codes[length];
    code.lengths[static_cast<std::uint16_t>(leaf)] = static_cast<std::uint8_t>(length);
  }
  return with_canonical_bits(code);
}

// Clause: RFC 1951, 3.2.6.
const PrefixCode& PrefixCode::fixed_literals() {
  static const PrefixCode code = [] {
    PrefixCode fixed;
    for (std::size_t symbol = 0; symbol < kMostSymbols; ++symbol) {
      fixed.lengths.at(symbol) = symbol < 144 || symbol >= 280 ? 8 : symbol < kEndOfBlock ? 9 : 7;
    }
    return with_canonical_bits(fixed);
  }();
  return code;
}

const PrefixCode& PrefixCode::fixed_distances() {
  static const PrefixCode code = [] {
    PrefixCode fixed;
    std::fill_n(fixed.lengths.begin(), kDistanceAlphabet.size(), 5);
    return with_canonical_bits(fixed);
  }();
  return code;
}

std::uint64_t PrefixCode::cost_of(std::span<const std::uint32_t> counts) const {
  return std::inner_product(counts.begin(), counts.end(), lengths.begin(), std::uint64_t{0});
}

}  // namespace pngvet
