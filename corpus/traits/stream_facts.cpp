#include "traits/stream_facts.hpp"

#include <algorithm>
#include <vector>

namespace corpus {
namespace {

/// Reads deflate in the plainest way, one bit at a time. It judges nothing.
class Tracer {
 public:
  Tracer(std::string_view stream, std::size_t most) : stream_(stream), most_(most) {}

  StreamFacts run() {
    for (bool is_last = false; !is_last && goes_on();) {
      is_last = bits(1) == 1;
      const unsigned type = bits(2);
      if (type == 3) {
        break;
      }
      ++facts_.blocks.at(type);
      const std::size_t before = facts_.content.size();
      if (type == 0) {
        read_stored();
      } else {
        read_coded(type == 1 ? fixed_lengths() : read_lengths());
      }
      facts_.has_empty_block = facts_.has_empty_block || facts_.content.size() == before;
    }
    return std::move(facts_);
  }

 private:
  using CodeLengths = std::pair<std::vector<unsigned>, std::vector<unsigned>>;

  /// The symbols in the order of their codes, and how many have each length.
  struct Code {
    explicit Code(const std::vector<unsigned>& lengths) {
      for (unsigned length = 1; length < counts.size(); ++length) {
        for (unsigned symbol = 0; symbol < lengths.size(); ++symbol) {
          if (lengths[symbol] == length) {
            symbols.push_back(symbol);
            ++counts.at(length);
          }
        }
      }
    }

    std::array<unsigned, 16> counts{};
    std::vector<unsigned> symbols;
  };

  [[nodiscard]] bool goes_on() const {
    return bit_ / 8 < stream_.size() && facts_.content.size() < most_;
  }
  void give_up() { bit_ = 8 * stream_.size(); }

  unsigned bits(unsigned count) {
    unsigned value = 0;
    for (unsigned place = 0; place < count && bit_ / 8 < stream_.size(); ++place, ++bit_) {
      value |=
          (static_cast<unsigned>(static_cast<std::uint8_t>(stream_[bit_ / 8])) >> bit_ % 8 & 1U)
          << place;
    }
    return value;
  }

  unsigned symbol(const Code& code) {
    unsigned rank = 0;
    std::size_t skipped = 0;
    for (unsigned length = 1; length < code.counts.size(); ++length) {
      rank = 2 * rank + bits(1);
      if (rank < code.counts[length]) {
        facts_.longest_code = std::max(facts_.longest_code, length);
        return code.symbols[skipped + rank];
      }
      rank -= code.counts[length];
      skipped += code.counts[length];
    }
    give_up();
    return 0;
  }

  void read_stored() {
    bit_ = (bit_ + 7) / 8 * 8;
    const std::size_t size = bits(16);
    bits(16);
    facts_.content += stream_.substr(std::min(bit_ / 8, stream_.size()), size);
    bit_ += 8 * size;
  }

  static CodeLengths fixed_lengths() {
    std::vector<unsigned> literals(288, 8);
    std::fill(literals.begin() + 144, literals.begin() + 256, 9);
    std::fill(literals.begin() + 256, literals.begin() + 280, 7);
    return {literals, std::vector<unsigned>(32, 5)};
  }

  CodeLengths read_lengths() {
    constexpr std::array kOrder{16U, 17U, 18U, 0U, 8U,  7U, 9U,  6U, 10U, 5U,
                                11U, 4U,  12U, 3U, 13U, 2U, 14U, 1U, 15U};
    const unsigned literals = 257 + bits(5);
    const unsigned total = literals + 1 + bits(5);
    std::vector<unsigned> header(kOrder.size());
    for (unsigned at = 0, count = 4 + bits(4); at < count; ++at) {
      header[kOrder.at(at)] = bits(3);
    }
    const Code code(header);
    std::vector<unsigned> all;
    while (all.size() < total && goes_on()) {
      const unsigned found = symbol(code);
      const unsigned value = found < 16 ? found : found == 16 && !all.empty() ? all.back() : 0;
      all.insert(all.end(),
                 found < 16    ? 1
                 : found == 18 ? 11 + bits(7)
                               : 3 + bits(found - 14),
                 value);
    }
    all.resize(total);
    return {{all.begin(), all.begin() + literals}, {all.begin() + literals, all.end()}};
  }

  void read_coded(const CodeLengths& lengths) {
    const Code literals(lengths.first);
    const Code distances(lengths.second);
    while (goes_on()) {
      const unsigned found = symbol(literals);
      if (found == 256) {
        return;
      }
      if (found < 256) {
        facts_.content += static_cast<char>(found);
      } else {
        const unsigned length = found == 285 ? 258 : 3 + value_of(found - 257, 4);
        copy(length, 1 + value_of(symbol(distances), 2));
      }
    }
  }

  /// After the first two groups, each group of symbols has one more extra bit.
  unsigned value_of(unsigned index, unsigned group) {
    const unsigned extra = index < 2 * group ? 0 : index / group - 1;
    return extra == 0 ? index : ((group + index % group) << extra) + bits(extra);
  }

  void copy(unsigned length, unsigned distance) {
    Data& content = facts_.content;
    if (distance > content.size()) {
      give_up();
      return;
    }
    facts_.longest_match = std::max(facts_.longest_match, length);
    facts_.longest_distance = std::max(facts_.longest_distance, distance);
    facts_.has_overlapping_match = facts_.has_overlapping_match || distance < length;
    for (; length > 0; --length) {
      facts_.crosses_window = facts_.crosses_window || content.size() % 32768 < distance;
      content += content[content.size() - distance];
    }
  }

  std::string_view stream_;
  std::size_t most_;
  std::size_t bit_ = 16;  // After the zlib header.
  StreamFacts facts_;
};

}  // namespace

StreamFacts trace_stream(std::string_view stream, std::size_t most) {
  return Tracer(stream, most).run();
}

}  // namespace corpus
