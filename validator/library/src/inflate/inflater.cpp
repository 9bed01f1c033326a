#include "inflate/inflater.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "inflate/match_copy.hpp"

namespace pngvet {

Inflater::Inflater(std::size_t batch, FastLoop fast_loop)
    : buffer_(new std::uint8_t[kMaxWindow + batch + kOutputMargin]), fast_loop_(fast_loop) {
  cursor_.history = buffer_.get();
  cursor_.out_limit = buffer_.get() + kMaxWindow + batch;
  start(kMaxWindow);
}

void Inflater::start(unsigned window) {
  cursor_.input = {};
  cursor_.out = cursor_.history;
  cursor_.window = window;
  cursor_.match = {};
  stage_ = Stage::block_header;
  noticed_long_length_ = false;
  bytes_taken_ = 0;
  blocks_ = {};
  codes_->start_stream();
}

Inflater::Result Inflater::inflate(Bytes& input, ProblemSlot& problem) {
  if (cursor_.out >= cursor_.out_limit) {
    slide_window();
  }
  return run(input, problem);
}

Inflater::Result Inflater::inflate_up_to(std::uint64_t most, Bytes& input, ProblemSlot& problem) {
  if (cursor_.out >= cursor_.out_limit) {
    slide_window();
  }
  // The fast loop can overshoot by its margin, so the last stretch goes without it.
  const bool is_near = most <= kOutputMargin;
  const FastLoop fast_loop =
      std::exchange(fast_loop_, is_near ? [](InflateCursor&) {} : fast_loop_);
  const auto room = static_cast<std::uint64_t>(cursor_.out_limit - cursor_.out);
  std::uint8_t* const limit =
      std::exchange(cursor_.out_limit,
                    cursor_.out + as_size(std::min(room, is_near ? most : most - kOutputMargin)));
  const Result result = run(input, problem);
  cursor_.out_limit = limit;
  fast_loop_ = fast_loop;
  return result;
}

InflatePosition Inflater::position() const {
  InflatePosition position = position_;
  position.here = bits_used();
  if (position.block == InflatePosition::Block::dynamic) {
    position.end_of_block = codes_->end_of_block();
  }
  return position;
}

std::uint64_t Inflater::bits_used() const {
  return 8 * (bytes_taken_ + static_cast<std::uint64_t>(cursor_.input.next - piece_)) -
         cursor_.input.count;
}

Inflater::Result Inflater::run(Bytes& input, ProblemSlot& problem) {
  const std::uint8_t* const output = cursor_.out;
  codes_->expect_input(input.size());
  piece_ = input.data();
  cursor_.input.next = piece_;
  cursor_.input.end = piece_ + input.size();
  Step step = Step::next;
  while (step == Step::next) {
    step = advance(problem);
  }
  if (step != Step::starved) {
    cursor_.input.give_back(piece_);
  }
  input = {cursor_.input.next, cursor_.input.end};
  bytes_taken_ +=
      static_cast<std::uint64_t>(cursor_.input.next - std::exchange(piece_, cursor_.input.next));
  return {step, {output, cursor_.out}};
}

void Inflater::slide_window() {
  std::memmove(cursor_.history, cursor_.out - kMaxWindow, kMaxWindow);
  cursor_.out = cursor_.history + kMaxWindow;
}

Step Inflater::advance(ProblemSlot& problem) {
  switch (stage_) {
    case Stage::block_header:
      return read_block_header(problem);
    case Stage::stored_header:
      return read_stored_header(problem);
    case Stage::stored:
      return copy_stored();
    case Stage::code_header:
      if (const Step step = codes_->read_dynamic(cursor_, problem); step != Step::next) {
        return step;
      }
      stage_ = Stage::symbols;
      break;
    case Stage::symbols:
      break;
  }
  return read_symbols(problem);
}

Step Inflater::read_block_header(ProblemSlot& problem) {
  BitReader& input = cursor_.input;
  if (!input.has(3)) {
    return Step::starved;
  }
  position_.block_start = bits_used();
  last_block_ = input.take(1) == 1;
  const unsigned type = input.take(2);
  position_.block = static_cast<InflatePosition::Block>(type);
  switch (type) {
    case 0:
      ++blocks_.stored;
      input.align_to_byte();
      stage_ = Stage::stored_header;
      return Step::next;
    case 1:
      ++blocks_.fixed;
      codes_->use_fixed(cursor_);
      stage_ = Stage::symbols;
      return Step::next;
    case 2:
      ++blocks_.dynamic;
      codes_->begin_dynamic();
      stage_ = Stage::code_header;
      return Step::next;
    default:
      return problem.fail("deflate.reserved-block-type", "block type 3 is reserved (0 to 2)");
  }
}

Step Inflater::read_stored_header(ProblemSlot& problem) {
  BitReader& input = cursor_.input;
  if (!input.has(32)) {
    return Step::starved;
  }
  stored_left_ = input.take(16);
  const unsigned complement = input.take(16);
  if (complement != (stored_left_ ^ 0xFFFFU)) {
    return problem.fail("deflate.stored-length-mismatch",
                        "a stored block has LEN {:04x} and NLEN {:04x} (expected {:04x})",
                        stored_left_, complement, stored_left_ ^ 0xFFFFU);
  }
  // Bits held over from earlier pieces were fewer than the header, so this empties the reader.
  input.give_back(piece_);
  stage_ = Stage::stored;
  return Step::next;
}

Step Inflater::copy_stored() {
  BitReader& input = cursor_.input;
  if (stored_left_ == 0) {
    return end_block();
  }
  if (cursor_.out >= cursor_.out_limit) {
    return Step::paused;
  }
  const auto count =
      std::min<std::ptrdiff_t>({static_cast<std::ptrdiff_t>(stored_left_), input.end - input.next,
                                cursor_.out_limit - cursor_.out});
  cursor_.out = std::copy_n(input.next, count, cursor_.out);
  input.next += count;
  stored_left_ -= static_cast<unsigned>(count);
  return count == 0 ? Step::starved : Step::next;
}

// The careful loop. It takes over from the fast one for one element at a time.
Step Inflater::read_symbols(ProblemSlot& problem) {
  Step step = Step::next;
  while (step == Step::next && stage_ == Stage::symbols) {
    if (cursor_.match.length == 0 && cursor_.input.end - cursor_.input.next >= kInputMargin) {
      fast_loop_(cursor_);
    }
    if (cursor_.out >= cursor_.out_limit) {
      return Step::paused;
    }
    step = cursor_.match.length == 0 ? read_literal_or_length(problem) : finish_match(problem);
  }
  return step;
}

Step Inflater::read_literal_or_length(ProblemSlot& problem) {
  BitReader& input = cursor_.input;
  input.has(kMaxCodeLength + 5);
  // Of a pair only the first code is taken, since the second's bits may be missing.
  const CodeEntry entry = cursor_.literals.find_one(input.bits);
  if (entry.bits() > input.count) {
    return Step::starved;
  }
  position_.symbol_start = bits_used();
  const unsigned extra = entry.extra(input.bits);
  input.drop(entry.bits());
  if (entry.is_literal()) {
    *cursor_.out++ = entry.first_literal();
    return Step::next;
  }
  if (!entry.is_special()) {
    cursor_.match.length = entry.base_length() + extra;
    return Step::next;
  }
  switch (entry.value()) {
    case kEndOfBlock:
      return end_block();
    case kLastRangedLength:
      cursor_.match.length = kLastRangedLengthBase + extra;
      if (cursor_.match.length < kMaxMatchLength || std::exchange(noticed_long_length_, true)) {
        return Step::next;
      }
      return problem.notice("deflate.length-beyond-symbol",
                            "length symbol 284 spells 258 (its range is 227 to 257)");
    case kUnassigned:
      return problem.fail("deflate.unassigned-code",
                          "the bit 1, where the only literal/length code is the bit 0");
    default:
      return problem.fail("deflate.bad-length-symbol", "literal/length symbol {} (at most 285)",
                          entry.value());
  }
}

Step Inflater::finish_match(ProblemSlot& problem) {
  BitReader& input = cursor_.input;
  Match& match = cursor_.match;
  if (match.distance == 0) {
    input.has(kMaxCodeLength + 13);
    const CodeEntry entry = cursor_.distances.find(input.bits);
    if (entry.bits() > input.count) {
      return Step::starved;
    }
    if (entry.is_special() && entry.value() != kUnassigned) {
      return problem.fail("deflate.bad-distance-symbol", "distance symbol {} (at most 29)",
                          entry.value());
    }
    if (entry.is_special()) {
      return entry.bits() == 0
                 ? problem.fail("deflate.no-distance-code",
                                "a match in a block that has no distance code")
                 : problem.fail("deflate.unassigned-code",
                                "the bit 1, where the only distance code is the bit 0");
    }
    match.distance = entry.value() + entry.extra(input.bits);
    input.drop(entry.bits());
  }
  if (match.distance > static_cast<std::size_t>(cursor_.out - cursor_.history)) {
    return problem.fail("deflate.distance-before-start",
                        "a match reaches back {} bytes, but only {} have been inflated",
                        match.distance, cursor_.out - cursor_.history);
  }
  if (match.distance > cursor_.window) {
    // The bytes are still at hand, so the check goes on as if the window were the largest.
    return problem.notice("deflate.distance-beyond-window",
                          "a match reaches back {} bytes, but the zlib header declares a window "
                          "of {}",
                          match.distance, std::exchange(cursor_.window, kMaxWindow));
  }
  PortableCopy::copy(cursor_.out, match.distance, match.length);
  cursor_.out += match.length;
  position_.match = std::exchange(match, {});
  return Step::next;
}

Step Inflater::end_block() {
  stage_ = Stage::block_header;
  return last_block_ ? Step::ended : Step::next;
}

}  // namespace pngvet
