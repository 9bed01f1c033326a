#include "writer/deflate_writer.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>

namespace corpus {
namespace {

constexpr std::array<unsigned, 29> kLengthStarts{3,  4,  5,  6,   7,   8,   9,   10,  11, 13,
                                                 15, 17, 19, 23,  27,  31,  35,  43,  51, 59,
                                                 67, 83, 99, 115, 131, 163, 195, 227, 258};
constexpr std::array<unsigned, 31> kDistanceStarts{
    1,   2,   3,   4,   5,    7,    9,    13,   17,   25,   33,   49,    65,    97,    129,  193,
    257, 385, 513, 769, 1025, 1537, 2049, 3073, 4097, 6145, 8193, 12289, 16385, 24577, 32769};

template <std::size_t Count>
Symbol symbol_for(unsigned value, const std::array<unsigned, Count>& starts) {
  const auto next = std::ranges::upper_bound(starts, value);
  const unsigned start = *(next - 1);
  const unsigned range = next == starts.end() ? 1 : *next - start;
  return {static_cast<unsigned>(next - starts.begin() - 1), value - start,
          static_cast<unsigned>(std::bit_width(range - 1))};
}

/// Codes are written from their highest bit, and all else from its lowest.
unsigned reversed(unsigned word, unsigned length) {
  unsigned result = 0;
  for (; length > 0; --length, word >>= 1) {
    result = result << 1 | (word & 1U);
  }
  return result;
}

}  // namespace

Lengths lengths_of(std::size_t count, std::initializer_list<std::pair<unsigned, unsigned>> codes) {
  Lengths lengths(count);
  for (const auto& [symbol, length] : codes) {
    lengths.at(symbol) = length;
  }
  return lengths;
}

Lengths even_lengths(std::size_t count) {
  const auto longer = static_cast<unsigned>(std::bit_width(count - 1));
  Lengths lengths(count, longer);
  std::fill_n(lengths.begin(), (std::size_t{1} << longer) - count, longer - 1);
  return lengths;
}

Symbol length_symbol(unsigned length) {
  Symbol symbol = symbol_for(length, kLengthStarts);
  symbol.symbol += 257;
  return symbol;
}

Symbol distance_symbol(unsigned distance) {
  return symbol_for(distance, kDistanceStarts);
}

DynamicHeader::DynamicHeader(Lengths literal_lengths, Lengths distance_lengths)
    : literals(std::move(literal_lengths)), distances(std::move(distance_lengths)) {
  Lengths all = literals;
  all.insert(all.end(), distances.begin(), distances.end());
  for (std::size_t at = 0; at < all.size();) {
    const unsigned length = all[at];
    unsigned run = 1;
    while (at + run < all.size() && all[at + run] == length && run < (length == 0 ? 138 : 6)) {
      ++run;
    }
    if (run >= 3 && length == 0) {
      description.push_back(run < 11 ? Symbol{17, run - 3, 3} : Symbol{18, run - 11, 7});
    } else if (run >= 3 && at > 0 && all[at - 1] == length) {
      description.push_back({16, run - 3, 2});
    } else {
      description.push_back({length});
      run = 1;
    }
    at += run;
  }
}

DeflateWriter::Code::Code(Lengths lengths) : lengths_(std::move(lengths)), words_(lengths_.size()) {
  unsigned next = 0;
  for (unsigned length = 1; length <= 15; ++length) {
    for (std::size_t symbol = 0; symbol < lengths_.size(); ++symbol) {
      if (lengths_[symbol] == length) {
        words_[symbol] = reversed(next++, length);
      }
    }
    next *= 2;
  }
}

void DeflateWriter::Code::write(DeflateWriter& writer, Symbol symbol) const {
  if (lengths_.at(symbol.symbol) == 0) {
    throw std::logic_error("the recipe writes a symbol that has no code");
  }
  writer.bits(words_[symbol.symbol], lengths_[symbol.symbol]);
  writer.bits(symbol.extra, symbol.extra_bits);
}

DeflateWriter& DeflateWriter::bits(unsigned value, unsigned count) {
  while (count > 0) {
    if (free_bits_ == 0) {
      stream_ += '\0';
      free_bits_ = 8;
    }
    const unsigned taken = std::min(count, free_bits_);
    const unsigned placed = (value & ((1U << taken) - 1)) << (8 - free_bits_);
    stream_.back() = static_cast<char>(static_cast<std::uint8_t>(stream_.back()) | placed);
    value >>= taken;
    count -= taken;
    free_bits_ -= taken;
  }
  return *this;
}

DeflateWriter& DeflateWriter::stored(const Data& data, Last last, unsigned padding) {
  const auto size = static_cast<unsigned>(data.size());
  bits(last == Last::yes ? 1 : 0, 3);
  bits(padding, free_bits_).bits(size, 16).bits(~size, 16);
  stream_ += data;
  content_ += data;
  return *this;
}

DeflateWriter& DeflateWriter::fixed(Last last) {
  Lengths lengths(288, 8);
  std::fill(lengths.begin() + 144, lengths.begin() + 256, 9);
  std::fill(lengths.begin() + 256, lengths.begin() + 280, 7);
  literal_code_ = Code(lengths);
  distance_code_ = Code(Lengths(32, 5));
  return bits(last == Last::yes ? 1 : 0, 1).bits(1, 2);
}

DeflateWriter& DeflateWriter::dynamic(const DynamicHeader& header, Last last) {
  std::vector<unsigned> order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  while (order.size() > 4 && header.header_code.at(order.back()) == 0) {
    order.pop_back();
  }
  bits(last == Last::yes ? 1 : 0, 1).bits(2, 2);
  bits(static_cast<unsigned>(header.literals.size() - 257), 5);
  bits(static_cast<unsigned>(header.distances.size() - 1), 5);
  bits(static_cast<unsigned>(order.size() - 4), 4);
  for (const unsigned symbol : order) {
    bits(header.header_code.at(symbol), 3);
  }
  const Code header_code(header.header_code);
  for (const Symbol symbol : header.description) {
    header_code.write(*this, symbol);
  }
  literal_code_ = Code(header.literals);
  distance_code_ = Code(header.distances);
  return *this;
}

DeflateWriter& DeflateWriter::literals(std::string_view data) {
  for (const char byte : data) {
    length_code({static_cast<std::uint8_t>(byte)});
  }
  content_ += data;
  return *this;
}

DeflateWriter& DeflateWriter::match(unsigned length, unsigned distance) {
  if (distance == 1 && !content_.empty()) {
    content_.append(length, content_.back());
  } else {
    for (unsigned i = 0; i < length; ++i) {
      content_ += distance <= content_.size() ? content_[content_.size() - distance] : '\0';
    }
  }
  return length_code(length_symbol(length)).distance_code(distance_symbol(distance));
}

DeflateWriter& DeflateWriter::run(std::size_t count) {
  while (count >= 3) {
    const auto length = static_cast<unsigned>(std::min<std::size_t>(count, 258));
    match(length, 1);
    count -= length;
  }
  return literals(Data(count, content_.back()));
}

DeflateWriter& DeflateWriter::end() {
  return length_code({256});
}

DeflateWriter& DeflateWriter::length_code(Symbol symbol) {
  literal_code_.write(*this, symbol);
  return *this;
}

DeflateWriter& DeflateWriter::distance_code(Symbol symbol) {
  distance_code_.write(*this, symbol);
  return *this;
}

}  // namespace corpus
