#include "writer/compress.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include <zlib.h>

#include "writer/dice.hpp"

namespace corpus {
namespace {

struct Token {
  std::size_t start = 0;
  unsigned length = 1;
  unsigned distance = 0;  ///< 0 for a literal.
};

/// Greedy: takes the match with the latest place that had the same three bytes.
class MatchFinder {
 public:
  MatchFinder(std::string_view content, std::size_t window)
      : content_(content),
        window_(window),
        slots_(std::bit_ceil(2 * std::min(content.size(), kMostSlots / 2) + 1)) {}

  std::vector<Token> tokens(std::size_t begin, std::size_t end, unsigned longest) {
    std::vector<Token> found;
    for (std::size_t at = begin; at < end; at += found.back().length) {
      const std::size_t distance = at + 3 > content_.size() ? 0 : at - exchange_latest(at);
      unsigned length = 0;
      while (distance > 0 && distance <= window_ && length < longest && at + length < end &&
             content_[at + length] == content_[at + length - distance]) {
        ++length;
      }
      found.push_back(length < 3 ? Token{at} : Token{at, length, static_cast<unsigned>(distance)});
    }
    return found;
  }

 private:
  static constexpr std::size_t kMostSlots = std::size_t{1} << 18;

  struct Slot {
    std::uint32_t key = 0;  ///< The three bytes, under a bit that marks the slot as used.
    std::uint32_t place = 0;
  };

  /// Returns `at` itself if the bytes are new. A slot from beyond the window is free again.
  std::size_t exchange_latest(std::size_t at) {
    const std::uint32_t key = 1U << 24 | byte_at(content_, at) << 16 |
                              byte_at(content_, at + 1) << 8 | byte_at(content_, at + 2);
    Slot* expired = nullptr;
    std::size_t index = key * 0x9E37'79B1U >> 14;
    for (std::size_t tries = 0;; ++tries) {
      Slot& slot = slots_[index++ & (slots_.size() - 1)];
      if (slot.key == key) {
        return std::exchange(slot.place, static_cast<std::uint32_t>(at));
      }
      expired = expired == nullptr && at - slot.place > window_ ? &slot : expired;
      if (slot.key == 0 || (expired != nullptr && tries >= 16)) {
        (expired != nullptr ? *expired : slot) = {key, static_cast<std::uint32_t>(at)};
        return at;
      }
    }
  }

  std::string_view content_;
  std::size_t window_;
  std::vector<Slot> slots_;
};

/// Huffman's lengths. Flattening the counts until no code is too long is crude, but short.
Lengths huffman_lengths(std::vector<std::size_t> counts, unsigned longest = 15) {
  Lengths lengths;
  do {
    lengths.assign(counts.size(), 0);
    std::multimap<std::size_t, std::vector<std::size_t>> trees;
    for (std::size_t symbol = 0; symbol < counts.size(); ++symbol) {
      if (counts[symbol] > 0) {
        trees.insert({counts[symbol], {symbol}});
        counts[symbol] = counts[symbol] / 2 + 1;
      }
    }
    if (trees.size() == 1) {
      lengths[trees.begin()->second[0]] = 1;
    }
    while (trees.size() > 1) {
      auto first = trees.extract(trees.begin());
      const auto second = trees.extract(trees.begin());
      first.key() += second.key();
      first.mapped().insert(first.mapped().end(), second.mapped().begin(), second.mapped().end());
      for (const std::size_t symbol : first.mapped()) {
        ++lengths[symbol];
      }
      trees.insert(std::move(first));
    }
  } while (std::ranges::max(lengths) > longest);
  return lengths;
}

void skew(std::vector<std::size_t>& counts, Dice& dice) {
  for (std::size_t& count : counts) {
    count = count == 0 ? 0 : std::size_t{1} << dice.below(24);
  }
}

DynamicHeader fitted(Lengths literals, Lengths distances) {
  for (auto [lengths, least] : {std::pair{&literals, 257U}, {&distances, 1U}}) {
    while (lengths->size() > least && lengths->back() == 0) {
      lengths->pop_back();
    }
  }
  DynamicHeader header(std::move(literals), std::move(distances));
  std::vector<std::size_t> counts(19);
  // This code must be complete, which takes two symbols.
  counts[0] = counts[8] = 1;
  for (const Symbol symbol : header.description) {
    ++counts[symbol.symbol];
  }
  header.header_code = huffman_lengths(counts, 7);
  return header;
}

DynamicHeader header_for(const std::vector<Token>& tokens, const Data& content,
                         const Compression& compression) {
  std::vector<std::size_t> literals(286);
  std::vector<std::size_t> distances(30);
  literals[256] = 1;
  for (const Token& token : tokens) {
    if (token.distance == 0) {
      ++literals[byte_at(content, token.start)];
    } else {
      ++literals[length_symbol(token.length).symbol];
      ++distances[distance_symbol(token.distance).symbol];
    }
  }
  if (compression.skews_codes) {
    Dice dice(tokens.size());
    skew(literals, dice);
    skew(distances, dice);
  }
  return compression.fits_header
             ? fitted(huffman_lengths(literals), huffman_lengths(distances))
             : DynamicHeader(huffman_lengths(literals), huffman_lengths(distances));
}

const Bytef* unsigned_bytes(std::string_view data) {
  return reinterpret_cast<const Bytef*>(data.data());
}

}  // namespace

DeflateWriter deflate(const Data& content, const Compression& compression) {
  DeflateWriter writer;
  MatchFinder finder(content, std::size_t{1} << compression.window_bits);
  std::size_t begin = 0;
  for (unsigned block = 0; block == 0 || begin < content.size(); ++block) {
    const std::size_t end = std::min(content.size(), begin + compression.block_size);
    const Last last = end == content.size() ? Last::yes : Last::no;
    const Blocks type =
        compression.blocks == Blocks::mixed ? static_cast<Blocks>(block % 3) : compression.blocks;
    const std::vector<Token> tokens = compression.blocks == Blocks::stored
                                          ? std::vector<Token>{}
                                          : finder.tokens(begin, end, compression.longest_match);
    if (type == Blocks::stored) {
      writer.stored(content.substr(begin, end - begin), last);
    } else {
      type == Blocks::fixed ? writer.fixed(last)
                            : writer.dynamic(header_for(tokens, content, compression), last);
      for (const Token& token : tokens) {
        token.distance == 0 ? writer.literals(std::string_view(content).substr(token.start, 1))
                            : writer.match(token.length, token.distance);
      }
      writer.end();
    }
    if (compression.flushes && last == Last::no) {
      block % 2 == 0 ? writer.stored("", Last::no) : writer.fixed(Last::no).end();
    }
    begin = end;
  }
  return writer;
}

Data zlib_header(unsigned window_bits, unsigned method, unsigned flags) {
  const unsigned header = (window_bits - 8) << 12 | method << 8 | flags;
  return u16(header + (31 - header % 31) % 31);
}

Data zlib(const DeflateWriter& writer, unsigned window_bits) {
  const Data& content = writer.content();
  return zlib_header(window_bits) + writer.stream() +
         u32(adler32_z(1, unsigned_bytes(content), content.size()));
}

Data compress(const Data& content, const Compression& compression) {
  return zlib(deflate(content, compression), compression.window_bits);
}

Data compress_run(const Data& start, std::size_t count) {
  const std::size_t rest = count % 258;
  DeflateWriter writer;
  writer.fixed(Last::no).literals(start).run(rest).end();
  writer.dynamic({lengths_of(286, {{256, 1}, {285, 1}}), {1}});
  // The run can be hundreds of megabytes, so its checksum is put together without spelling it out.
  const Data& before = writer.content();
  const Data match(258, before.back());
  const uLong of_match = adler32_z(1, unsigned_bytes(match), match.size());
  uLong adler = adler32_z(1, unsigned_bytes(before), before.size());
  for (std::size_t matches = count / match.size(); matches > 0; --matches) {
    writer.length_code({285}).distance_code({0});
    adler = adler32_combine(adler, of_match, 258);
  }
  return zlib_header(15) + writer.end().stream() + u32(adler);
}

std::uint32_t crc_of(std::string_view data) {
  return static_cast<std::uint32_t>(crc32_z(0, unsigned_bytes(data), data.size()));
}

}  // namespace corpus
