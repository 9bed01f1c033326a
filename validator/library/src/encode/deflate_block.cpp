#include "encode/deflate_block.hpp"

#include "cpu/processor.hpp"

namespace pngvet {
namespace {

constexpr unsigned kLongestLiteral = BlockWriter::kLongestLiteral;
static_assert(4 * kLongestLiteral <= BitWriter::kMostAdded, "four literals between flushes");
static_assert(kLongestLiteral + 5 + kMaxCodeLength + 13 <= BitWriter::kMostAdded, "or one match");
/// A pair's length takes this many bits, so that a shift by the whole entry is one by the length.
constexpr unsigned kPairLengthBits = 6;
static_assert(2 * kLongestLiteral + kPairLengthBits <= 32);

/// With so many literals, a sample gives as good a code, and a table of pairs repays its making.
constexpr std::size_t kManyLiterals = std::size_t{128} * 1024;
constexpr std::size_t kManySequences = 16384;

struct SymbolCounts {
  std::array<std::uint32_t, kLiteralSymbols> literals{};
  std::array<std::uint32_t, kDistanceSymbols> distances{};
  std::uint64_t extra_bits = 0;
  bool is_sampled = false;
};

SymbolCounts count_symbols(const std::uint8_t* next, std::span<const Sequence> sequences) {
  // A sample is this much of each long run of literals, which is whole pixels of any size, or else
  // one in so many of the sequences.
  constexpr std::ptrdiff_t kSample = 24;
  constexpr std::uint32_t kOneIn = 8;
  std::size_t literals = 0;
  for (const Sequence& sequence : sequences) {
    literals += sequence.literals;
  }
  const bool skips_sequences = sequences.size() >= kManySequences;
  SymbolCounts counts{.is_sampled = literals >= kManyLiterals || skips_sequences};
  const std::uint32_t weight = skips_sequences ? kOneIn : 1;
  const std::uint32_t run_weight = counts.is_sampled ? kOneIn : 1;
  // Neighbours are often equal, and with one table each would wait for the last one's count.
  std::array<std::array<std::uint32_t, 256>, 4> lanes{};
  for (std::size_t number = 0; number < sequences.size(); ++number) {
    const Sequence& sequence = sequences[number];
    const std::uint8_t* const end = next + sequence.literals;
    const std::ptrdiff_t stride = kSample * static_cast<std::ptrdiff_t>(run_weight);
    for (; end - next >= stride; next += stride) {
      for (std::size_t at = 0; at < kSample; ++at) {
        lanes[at % lanes.size()][next[at]] += run_weight;
      }
    }
    if (number % kOneIn == 0 || !skips_sequences) {
      for (; next != end; ++next) {
        counts.literals[*next] += weight;
      }
      if (sequence.length > 0) {
        const RangedSymbol length = symbol_of_length(sequence.length);
        const RangedSymbol distance = symbol_of_distance(sequence.distance);
        counts.literals.data()[length.symbol] += weight;
        counts.distances.data()[distance.symbol] += weight;
        counts.extra_bits += weight * (length.extra_bits + distance.extra_bits);
      }
    }
    next = end + sequence.length;
  }
  for (const auto& lane : lanes) {
    std::transform(lane.begin(), lane.end(), counts.literals.begin(), counts.literals.begin(),
                   std::plus{});
  }
  // A symbol that the sample missed needs a code all the same.
  for (const auto alphabet : {std::span<std::uint32_t>(counts.literals), {counts.distances}}) {
    std::ranges::for_each(alphabet,
                          [&](std::uint32_t& count) { count += counts.is_sampled ? 1 : 0; });
  }
  counts.literals[kEndOfBlock] = 1;
  return counts;
}

/// The header that gives a block its own codes (RFC 1951, 3.2.7).
class CodeHeader {
 public:
  CodeHeader(const PrefixCode& literals, const PrefixCode& distances)
      : literal_count_(used_of(literals.lengths)), distance_count_(used_of(distances.lengths)) {
    std::vector<std::uint8_t> lengths(
        literals.lengths.begin(),
        literals.lengths.begin() + static_cast<std::ptrdiff_t>(literal_count_));
    lengths.insert(lengths.end(), distances.lengths.begin(),
                   distances.lengths.begin() + static_cast<std::ptrdiff_t>(distance_count_));
    for (std::size_t at = 0; at < lengths.size();) {
      at += spell_run(Bytes(lengths).subspan(at), at > 0 && lengths[at - 1] == lengths[at]);
    }
    code_ = PrefixCode::for_counts(counts_, kLongestLengthCode);
    std::ranges::transform(kOrder, ordered_.begin(),
                           [&](unsigned symbol) { return code_.lengths[symbol]; });
  }

  [[nodiscard]] std::uint64_t cost() const {
    return 14 + 3 * used_of(ordered_) + code_.cost_of(counts_) + extra_bits_;
  }

  void write(BitWriter& writer) const {
    writer.put(literal_count_ - (kEndOfBlock + 1), 5);
    writer.put(distance_count_ - 1, 5);
    // Some length is not 0, and all of those come after the first four places.
    writer.put(used_of(ordered_) - 4, 4);
    for (const std::uint8_t length : Bytes(ordered_).first(used_of(ordered_))) {
      writer.put(length, 3);
    }
    for (const RangedSymbol& symbol : symbols_) {
      symbol.add(writer, code_);
      writer.flush();
    }
  }

 private:
  static constexpr unsigned kLongestLengthCode = 7;
  static constexpr auto kOrder =
      std::to_array<unsigned>({16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15});

  static unsigned used_of(Bytes lengths) {
    return static_cast<unsigned>(as_text(lengths).find_last_not_of('\0') + 1);
  }

  /// Returns how many of the lengths its one symbol stands for.
  unsigned spell_run(Bytes lengths, bool repeats_previous) {
    const std::uint8_t length = lengths[0];
    const std::size_t longest = std::min<std::size_t>(lengths.size(), length == 0        ? 138
                                                                      : repeats_previous ? 6
                                                                                         : 1);
    unsigned run = 1;
    while (run < longest && lengths[run] == length) {
      ++run;
    }
    const RangedSymbol symbol = run < 3      ? RangedSymbol{length, 0, 0}
                                : length > 0 ? RangedSymbol{kRepeatPrevious, run - 3, 2}
                                : run < 11   ? RangedSymbol{kLongZeroRun - 1, run - 3, 3}
                                             : RangedSymbol{kLongZeroRun, run - 11, 7};
    symbols_.push_back(symbol);
    ++counts_.at(symbol.symbol);
    extra_bits_ += symbol.extra_bits;
    return run < 3 ? 1 : run;
  }

  unsigned literal_count_;
  unsigned distance_count_;
  std::vector<RangedSymbol> symbols_;
  std::array<std::uint32_t, kOrder.size()> counts_{};
  unsigned extra_bits_ = 0;
  PrefixCode code_;
  std::array<std::uint8_t, kOrder.size()> ordered_{};
};

struct Codes {
  const PrefixCode& literals;
  const PrefixCode& distances;

  [[nodiscard]] std::uint64_t cost_of(const SymbolCounts& counts) const {
    return literals.cost_of(counts.literals) + distances.cost_of(counts.distances) +
           counts.extra_bits;
  }
};

inline void fill_pairs(const PrefixCode& code, std::uint32_t* __restrict pairs) {
  std::array<std::uint32_t, 256> firsts;
  std::array<std::uint32_t, 256> places;
  for (std::size_t first = 0; first < 256; ++first) {
    firsts[first] = std::uint32_t{code.bits[first]} << kPairLengthBits | code.lengths[first];
    places[first] = 1U << (kPairLengthBits + code.lengths[first]);
  }
  for (std::size_t second = 0; second < 256; ++second, pairs += 256) {
    const std::uint32_t bits = code.bits[second];
    const std::uint32_t length = code.lengths[second];
    for (std::size_t first = 0; first < 256; ++first) {
      pairs[first] = firsts[first] + bits * places[first] + length;
    }
  }
}

/// Codes are joined apart from the writer, so that one group need not wait for the last.
inline void write_eight_literals(const std::uint8_t* next, const std::uint32_t* pairs,
                                 BitWriter& writer) {
  constexpr unsigned kLengthMask = (1U << kPairLengthBits) - 1;
  const auto four_at = [&](std::size_t at) {
    const std::uint64_t first = pairs[next[at] | unsigned{next[at + 1]} << 8];
    const std::uint64_t second = pairs[next[at + 2] | unsigned{next[at + 3]} << 8];
    return std::pair(first >> kPairLengthBits | second >> kPairLengthBits << (first & kLengthMask),
                     static_cast<unsigned>(first + second) & kLengthMask);
  };
  const auto [low, low_count] = four_at(0);
  const auto [high, high_count] = four_at(4);
  if (low_count + high_count <= BitWriter::kMostAdded) [[likely]] {
    writer.put(low | high << low_count, low_count + high_count);
  } else {
    writer.put(low, low_count);
    writer.put(high, high_count);
  }
}

// The writer is a copy, which can stay in registers since no store to the output can change it.
inline BitWriter write_symbols(const std::uint8_t* next, std::span<const Sequence> sequences,
                               const PrefixCode& literals, const PrefixCode& distances,
                               std::uint32_t* pairs, BitWriter writer) {
  if (pairs != nullptr) {
    fill_pairs(literals, pairs);
  }
  for (const Sequence& sequence : sequences) {
    const std::uint8_t* const end = next + sequence.literals;
    for (; pairs != nullptr && end - next >= 8; next += 8) {
      write_eight_literals(next, pairs, writer);
    }
    for (; end - next >= 4; next += 4) {
      for (std::size_t at = 0; at < 4; ++at) {
        literals.add(writer, next[at]);
      }
      writer.flush();
    }
    for (; next != end; ++next) {
      literals.add(writer, *next);
    }
    writer.flush();
    if (sequence.length > 0) {
      symbol_of_length(sequence.length).add(writer, literals);
      symbol_of_distance(sequence.distance).add(writer, distances);
      writer.flush();
      next += sequence.length;
    }
  }
  literals.add(writer, kEndOfBlock);
  writer.flush();
  return writer;
}

#ifdef PNGVET_HAS_AVX2_CODE
PNGVET_AVX2 [[gnu::flatten]] BitWriter write_symbols_avx2(const std::uint8_t* next,
                                                          std::span<const Sequence> sequences,
                                                          const PrefixCode& literals,
                                                          const PrefixCode& distances,
                                                          std::uint32_t* pairs, BitWriter writer) {
  return write_symbols(next, sequences, literals, distances, pairs, writer);
}
#endif

auto best_symbol_writer() {
#ifdef PNGVET_HAS_AVX2_CODE
  if (can_run_avx2_code()) {
    return write_symbols_avx2;
  }
#endif
  return write_symbols;
}

}  // namespace

std::uint64_t BlockWriter::size_of(Bytes data, std::span<const Sequence> sequences) {
  const SymbolCounts counts = count_symbols(data.data(), sequences);
  return Codes{PrefixCode::for_counts(counts.literals, kLongestLiteral),
               PrefixCode::for_counts(counts.distances, kMaxCodeLength)}
             .cost_of(counts) /
         8;
}

void BlockWriter::write(Bytes data, std::span<const Sequence> sequences, bool is_last,
                        BitWriter& writer) {
  const SymbolCounts counts = count_symbols(data.data(), sequences);
  const PrefixCode literals = PrefixCode::for_counts(counts.literals, kLongestLiteral);
  const PrefixCode distances = PrefixCode::for_counts(counts.distances, kMaxCodeLength);
  const CodeHeader header(literals, distances);
  const Codes own{literals, distances};
  const Codes fixed{PrefixCode::fixed_literals(), PrefixCode::fixed_distances()};
  const bool is_fixed = fixed.cost_of(counts) <= header.cost() + own.cost_of(counts);
  writer.put((is_fixed ? 2U : 4U) | (is_last ? 1U : 0U), 3);
  if (!is_fixed) {
    header.write(writer);
  }
  if (counts.is_sampled) {
    pairs_.resize(std::size_t{256} * 256);
  }
  const Codes& codes = is_fixed ? fixed : own;
  writer = best_symbol_writer()(data.data(), sequences, codes.literals, codes.distances,
                                counts.is_sampled ? pairs_.data() : nullptr, writer);
}

}  // namespace pngvet
