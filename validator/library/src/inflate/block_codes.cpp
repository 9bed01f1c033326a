#include "inflate/block_codes.hpp"

namespace pngvet {
namespace {

using Shape = CodeLengths::Shape;

constexpr std::array<std::uint8_t, 19> kLengthCodeOrder{16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                        11, 4,  12, 3, 13, 2, 14, 1, 15};

constexpr unsigned fixed_literal_length(unsigned symbol) {
  if (symbol < kEndOfBlock) {
    return symbol < 144 ? 8 : 9;
  }
  return symbol < 280 ? 7 : 8;
}

}  // namespace

void BlockCodes::use_fixed(InflateCursor& cursor) {
  if (!fixed_built_) {
    literal_code_.clear();
    for (unsigned symbol = 0; symbol < kLiteralAlphabet.size(); ++symbol) {
      literal_code_.add(symbol, fixed_literal_length(symbol));
    }
    distance_code_.clear();
    for (unsigned symbol = 0; symbol < kDistanceAlphabet.size(); ++symbol) {
      distance_code_.add(symbol, 5);
    }
    fixed_literals_.build(fixed_literal_entries_, literal_code_, kLiteralAlphabet,
                          {kFixedLiteralBits});
    fixed_distances_.build(fixed_distance_entries_, distance_code_, kDistanceAlphabet,
                           {kDistanceIndexBits});
    fixed_built_ = true;
  }
  cursor.literals = fixed_literals_;
  cursor.distances = fixed_distances_;
}

Step BlockCodes::read_dynamic(InflateCursor& cursor, ProblemSlot& problem) {
  Step step = Step::next;
  if (stage_ == Stage::counts) {
    step = read_counts(cursor.input, problem);
  }
  if (step == Step::next && stage_ == Stage::length_code) {
    step = read_length_code(cursor.input, problem);
  }
  if (step == Step::next) {
    step = read_lengths(cursor.input, problem);
  }
  return step == Step::next ? build_tables(cursor, problem) : step;
}

Step BlockCodes::read_counts(BitReader& input, ProblemSlot& problem) {
  if (!input.has(5 + 5 + 4)) {
    return Step::starved;
  }
  literal_count_ = input.take(5) + 257;
  distance_count_ = input.take(5) + 1;
  length_code_count_ = input.take(4) + 4;
  length_code_lengths_.fill(0);
  lengths_read_ = 0;
  stage_ = Stage::length_code;
  if (literal_count_ > kLiteralSymbols) {
    return problem.fail("deflate.too-many-length-codes",
                        "a block declares {} literal/length codes (at most 286)", literal_count_);
  }
  if (distance_count_ > kDistanceSymbols && !noticed_distance_count_) {
    noticed_distance_count_ = true;
    return problem.notice("deflate.many-distance-codes",
                          "a block declares {} distance codes; zlib refuses more than 30",
                          distance_count_);
  }
  return Step::next;
}

Step BlockCodes::read_length_code(BitReader& input, ProblemSlot& problem) {
  for (; lengths_read_ < length_code_count_; ++lengths_read_) {
    if (!input.has(3)) {
      return Step::starved;
    }
    length_code_lengths_[kLengthCodeOrder[lengths_read_]] =
        static_cast<std::uint8_t>(input.take(3));
  }
  CodeLengths& code = literal_code_;  // Free until the lengths arrive.
  code.clear();
  for (unsigned symbol = 0; symbol < length_code_lengths_.size(); ++symbol) {
    code.add(symbol, length_code_lengths_[symbol]);
  }
  const Shape shape = code.shape();
  if (shape == Shape::oversubscribed) {
    return problem.fail("deflate.header-code-oversubscribed",
                        "a block's code-length code has more codes than its lengths allow");
  }
  if (shape != Shape::complete) {
    return problem.fail("deflate.header-code-incomplete",
                        "a block's code-length code leaves bit patterns unused");
  }
  length_table_.build(length_entries_, code, kCodeLengthAlphabet, {kLengthCodeBits});
  literal_code_.clear();
  distance_code_.clear();
  lengths_read_ = 0;
  stage_ = Stage::lengths;
  return Step::next;
}

Step BlockCodes::read_lengths(BitReader& input, ProblemSlot& problem) {
  // This loop is a tenth of an icon's check, and copies stay in registers.
  BitReader bits = input;
  const HuffmanTable table = length_table_;
  const unsigned literals = literal_count_;
  const unsigned total = literals + distance_count_;
  unsigned read = lengths_read_;
  unsigned length = previous_length_;
  const auto add = [&](unsigned at) {
    (at < literals ? literal_code_ : distance_code_)
        .add(at < literals ? at : at - literals, length);
  };
  Step step = Step::next;
  while (read < total && step == Step::next) {
    if (bits.end - bits.next >= BitReader::kWordSize) {
      bits.refill_word();
    } else {
      bits.has(kLengthCodeBits + 7);
    }
    const CodeEntry entry = table.first(bits.bits);
    if (entry.bits() > bits.count) {
      step = Step::starved;
      break;
    }
    const unsigned symbol = entry.value();
    const unsigned run = (symbol == kLongZeroRun ? 11 : 3) + entry.extra(bits.bits);
    bits.drop(entry.bits());
    if (symbol < kRepeatPrevious) {
      length = symbol;
      add(read++);
    } else if (symbol == kRepeatPrevious && read == 0) {
      step = problem.fail("deflate.repeat-without-length",
                          "a block's code lengths start by repeating the previous length");
    } else if (run > total - read) {
      step = problem.fail("deflate.repeat-past-end",
                          "a run of {} code lengths, with {} left to give", run, total - read);
    } else {
      length = symbol == kRepeatPrevious ? length : 0;
      for (unsigned at = read; length != 0 && at < read + run; ++at) {
        add(at);
      }
      read += run;
    }
  }
  input = bits;
  lengths_read_ = read;
  previous_length_ = length;
  return step;
}

Step BlockCodes::build_tables(InflateCursor& cursor, ProblemSlot& problem) {
  const Shape literals = literal_code_.shape();
  const Shape distances = distance_code_.shape();
  if (!literal_code_.has_late_symbol(kEndOfBlock)) {
    return problem.fail("deflate.no-end-of-block",
                        "a block has no code for the end-of-block symbol 256");
  }
  if (literals == Shape::oversubscribed) {
    return problem.fail("deflate.literal-code-oversubscribed",
                        "a block's literal/length code has more codes than its lengths allow");
  }
  if (literals == Shape::incomplete) {
    return problem.fail("deflate.literal-code-incomplete",
                        "a block's literal/length code leaves bit patterns unused");
  }
  if (distances == Shape::oversubscribed) {
    return problem.fail("deflate.distance-code-oversubscribed",
                        "a block's distance code has more codes than its lengths allow");
  }
  if (distances == Shape::incomplete) {
    return problem.fail("deflate.distance-code-incomplete",
                        "a block's distance code leaves bit patterns unused");
  }
  const TableLayout layout =
      long_stream_ ? TableLayout{kMaxLiteralIndexBits, true} : TableLayout{kQuickIndexBits, false};
  cursor.literals.build(literal_entries_, literal_code_, kLiteralAlphabet, layout);
  cursor.distances.build(distance_entries_, distance_code_, kDistanceAlphabet,
                         {kDistanceIndexBits});
  return Step::next;
}

}  // namespace pngvet
