#pragma once

// The fast loop's one source. Each processor variant instantiates it with its own match copy.

#include <cstring>

#include "inflate/fast_loop.hpp"

namespace pngvet {

// The bit budget between two refills. A refill counts at least kRefillBits, but leaves all 64 bits
// right, so a lookup may see further than may be dropped. A length takes at most 15 + 5 bits, with
// any literal that shares its entry, and a distance 15 + 13.
inline constexpr unsigned kMostDropped = std::max(4 * kMaxLiteralIndexBits, 20U + 28U);
static_assert(kMostDropped <= BitReader::kRefillBits, "four literal entries, or a match");
static_assert(kMostDropped + kMaxLiteralIndexBits <= 64, "and then the lookup for what follows");

template <class Copy>
class FastLoopBody {
 public:
  // Copies of the cursor's fields stay in registers, since no store through `out_` can alias them.
  explicit FastLoopBody(const InflateCursor& cursor)
      : input_(cursor.input),
        literals_(cursor.literals),
        distances_(cursor.distances),
        out_(cursor.out) {}

  [[gnu::always_inline]] void run(InflateCursor& cursor) {
    if (input_.end - input_.next < kInputMargin) {
      return;
    }
    const std::uint8_t* const input_limit = input_.end - kInputMargin;
    input_.refill_word();
    entry_ = literals_.first(input_.bits);
    while (input_.next <= input_limit && out_ < cursor.out_limit && round(cursor)) {
    }
    input_.count &= 63U;
    cursor.input = input_;
    cursor.out = out_;
  }

 private:
  /// Starts and ends with a full bit buffer and `entry_` looked up. Returns false to stop.
  [[gnu::always_inline]] bool round(InflateCursor& cursor) {
    if (entry_.is_literal()) {
      put_literals();
      if (entry_.is_literal()) {
        put_literals();
        if (entry_.is_literal()) {
          put_literals();
          if (entry_.is_literal()) {
            put_literals();
          }
          input_.refill_word();
          return true;
        }
      }
      input_.refill_word();
    }
    if (entry_.is_link_or_special()) [[unlikely]] {
      if (entry_.is_link()) {
        entry_ = literals_.follow(entry_, input_.bits);
      }
      if (entry_.is_special()) {
        return false;
      }
      if (entry_.is_literal()) {
        put_literals();
        input_.refill_word();
        return true;
      }
    }
    return put_match(cursor);
  }

  /// Always stores two bytes; the second is overwritten later if the entry holds one literal.
  [[gnu::always_inline]] void put_literals() {
    const std::uint16_t pair = little_endian(static_cast<std::uint16_t>(entry_.value()));
    std::memcpy(out_, &pair, sizeof pair);
    out_ += entry_.literal_count();
    drop(entry_);
    entry_ = literals_.first(input_.bits);
  }

  [[gnu::always_inline]] bool put_match(InflateCursor& cursor) {
    // Storing the entry's literal whether or not it has one saves a branch that cannot be
    // predicted.
    *out_ = entry_.first_literal();
    out_ += entry_.literal_count();
    const unsigned length = entry_.base_length() + take_extra(entry_);
    CodeEntry entry = distances_.first(input_.bits);
    if (entry.is_link_or_special()) [[unlikely]] {
      entry = distances_.find(input_.bits);
      if (entry.is_special()) {
        cursor.match = {length, 0};
        return false;
      }
    }
    const unsigned distance = entry.value() + take_extra(entry);
    if (distance > cursor.window || distance > static_cast<std::size_t>(out_ - cursor.history))
        [[unlikely]] {
      cursor.match = {length, distance};
      return false;
    }
    entry_ = literals_.first(input_.bits);
    input_.refill_word();
    Copy::copy(out_, distance, length);
    out_ += length;
    return true;
  }

  [[gnu::always_inline]] unsigned take_extra(CodeEntry entry) {
    const unsigned extra =
        static_cast<unsigned>(Copy::low_bits(input_.bits, entry.word) >> entry.code_length());
    drop(entry);
    return extra;
  }

  /// Subtracting the whole entry saves a mask; only the low six bits of the count are ever used.
  [[gnu::always_inline]] void drop(CodeEntry entry) {
    input_.bits >>= entry.bits();
    input_.count -= entry.word;
  }

  BitReader input_;
  HuffmanTable literals_;
  HuffmanTable distances_;
  std::uint8_t* out_;
  CodeEntry entry_{};
};

}  // namespace pngvet
