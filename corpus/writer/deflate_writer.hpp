#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include "writer/data.hpp"

namespace corpus {

/// The code length of each symbol; 0 for a symbol without a code.
using Lengths = std::vector<unsigned>;

/// `count` lengths, all 0 but the listed pairs of symbol and length.
Lengths lengths_of(std::size_t count, std::initializer_list<std::pair<unsigned, unsigned>> codes);

/// A complete code, as even as can be, for all of `count` symbols.
Lengths even_lengths(std::size_t count);

/// A symbol, and the extra bits that follow its code.
struct Symbol {
  unsigned symbol = 0;
  unsigned extra = 0;
  unsigned extra_bits = 0;
};

Symbol length_symbol(unsigned length);
Symbol distance_symbol(unsigned distance);

/// A dynamic block's header, field by field, so that any of them can be made wrong.
struct DynamicHeader {
  /// Describes the two codes faithfully, using the three repeat symbols wherever they fit.
  DynamicHeader(Lengths literal_lengths, Lengths distance_lengths);

  Lengths literals;
  Lengths distances;
  Lengths header_code = even_lengths(19);  ///< The code for `description`.
  std::vector<Symbol> description;
};

enum class Last : bool { no, yes };

/// Writes deflate (RFC 1951) one code at a time, right or wrong.
class DeflateWriter {
 public:
  DeflateWriter& bits(unsigned value, unsigned count);

  /// A whole stored block. `padding` fills the bits before the byte boundary.
  DeflateWriter& stored(const Data& data, Last last = Last::yes, unsigned padding = 0);
  DeflateWriter& fixed(Last last = Last::yes);
  DeflateWriter& dynamic(const DynamicHeader& header, Last last = Last::yes);

  DeflateWriter& literals(std::string_view data);
  DeflateWriter& match(unsigned length, unsigned distance);
  /// `count` more of the last byte.
  DeflateWriter& run(std::size_t count);
  DeflateWriter& end();

  // These two write a code and add nothing to `content`.
  DeflateWriter& length_code(Symbol symbol);
  DeflateWriter& distance_code(Symbol symbol);

  [[nodiscard]] const Data& stream() const { return stream_; }
  /// What the stream inflates to. A match from before the start copies zeros.
  [[nodiscard]] const Data& content() const { return content_; }

 private:
  class Code {
   public:
    Code() = default;
    explicit Code(Lengths lengths);
    void write(DeflateWriter& writer, Symbol symbol) const;

   private:
    Lengths lengths_;
    std::vector<unsigned> words_;
  };

  Data stream_;
  unsigned free_bits_ = 0;  // In the stream's last byte.
  Data content_;
  Code literal_code_;
  Code distance_code_;
};

}  // namespace corpus
