#include "encode/match_finder.hpp"

#include <array>
#include <utility>

#include "inflate/alphabets.hpp"

namespace pngvet {
namespace {

/// Prices count in sixteenths of a bit.
constexpr unsigned kBit = 16;
constexpr std::size_t kWord = 8;

// These were chosen by the time and the size for photographs, screenshots and palette images.

/// A match takes about this much beside the bits of its distance.
constexpr unsigned kMatchPrice = 4 * kBit;
/// The shortest match has literals worth this much.
constexpr unsigned kShortestPrice = 16 * kBit;
/// Data has many runs if they cover more than one byte for so many others.
constexpr unsigned kOthersForRun = 6;
constexpr unsigned kMostHashBits = 15;
/// A block ends at either of these, and the next gets codes of its own.
constexpr std::size_t kBlockSequences = 8192;
constexpr std::size_t kLongestBlock = std::size_t{1} << 19;
/// The shortest match of a sparse search.
constexpr std::size_t kSparseLength = 32;
/// Since it is prime, the places that are tried drift through the channels and the rows.
constexpr std::size_t kLongestStep = 61;
/// A greedy search remembers so many places at the end of a match.
constexpr std::size_t kTail = 6;
/// A thorough search tries so many earlier places, and does not put off a match of this length.
constexpr unsigned kCandidates = 48;
constexpr std::size_t kGoodLength = 128;

std::uint64_t word_at(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return little_endian(word);
}

/// The logarithm as a price, with a straight line between powers of two.
unsigned price_of_choice(std::uint64_t count) {
  const unsigned whole = static_cast<unsigned>(std::bit_width(count)) - 1;
  return whole * kBit + static_cast<unsigned>((count * kBit >> whole) - kBit);
}

struct Sample {
  unsigned literal_price;
  bool has_many_runs;
};

/// The price is the entropy of the bytes outside runs, since the runs will be matches.
Sample sample_of(Bytes data) {
  constexpr std::size_t kMostWords = 512;
  std::array<std::uint32_t, 256> counts{};
  std::uint64_t total = 0;
  std::uint64_t in_runs = 0;
  const std::size_t step = std::max(kWord, data.size() / kMostWords | 1U);
  for (std::size_t at = 0; at + kWord <= data.size(); at += step) {
    if (const std::uint64_t word = word_at(&data[at]); word != std::rotl(word, 8)) {
      std::ranges::for_each(data.subspan(at, kWord), [&](std::uint8_t byte) { ++counts[byte]; });
      total += kWord;
    } else {
      in_runs += kWord;
    }
  }
  std::uint64_t sum = 0;
  for (const std::uint64_t count : counts) {
    sum += count == 0 ? 0 : count * (price_of_choice(total) - price_of_choice(count));
  }
  return {total == 0 ? 8 * kBit : std::max(kBit, static_cast<unsigned>(sum / total)),
          kOthersForRun * in_runs > total};
}

/// It stops up to a word short of `most`.
std::size_t common_length(const std::uint8_t* a, const std::uint8_t* b, std::size_t most) {
  std::size_t length = 0;
  for (; length + kWord <= most; length += kWord) {
    if (const std::uint64_t difference = word_at(a + length) ^ word_at(b + length)) {
      return length + static_cast<std::size_t>(std::countr_zero(difference)) / 8;
    }
  }
  return length;
}

std::size_t hash_of(std::uint64_t word, unsigned unhashed_bits, unsigned shift) {
  return static_cast<std::size_t>((word << unhashed_bits) * 0x9E37'79B9'7F4A'7C15 >> shift);
}

/// Enters the position, and returns the distance to the one that it replaces. That is at most `at`.
std::size_t replace_latest(std::uint16_t& latest, std::size_t at) {
  return static_cast<std::uint16_t>(at - std::exchange(latest, static_cast<std::uint16_t>(at)));
}

}  // namespace

void MatchFinder::start(Bytes data, std::size_t row_size, std::size_t pixel_size) {
  data_ = data;
  row_size_ = row_size;
  pixel_size_ = pixel_size;
  const Sample sample = sample_of(data);
  literal_price_ = sample.literal_price;
  has_many_runs_ = sample.has_many_runs;
  unhashed_bits_ = 8 * (8 - std::clamp(kShortestPrice / literal_price_, 3U, 8U));
  hash_shift_ =
      64 - std::min(static_cast<unsigned>(std::bit_width(data.size() | 2U)), kMostHashBits);
  restart();
}

void MatchFinder::restart() {
  position_ = 0;
  chained_ = 0;
  latest_.assign(std::size_t{1} << (64 - hash_shift_), 0);
}

std::span<const Sequence> MatchFinder::next_block(Search search, std::size_t most) {
  count_ = 0;
  // A search reads a word at each place.
  const std::size_t searchable = data_.size() - std::min(data_.size(), kWord);
  const std::size_t end = std::min(searchable, position_ + std::min(most, kLongestBlock));
  sequences_.resize(std::max(
      sequences_.size(),
      4 + (search == Search::pixels
               ? (end - position_) / pixel_size_
               : std::min(data_.size(), kBlockSequences + kLongestBlock / kMaxMatchLength))));
  std::size_t stop = search == Search::thorough ? search_thoroughly(end)
                     : search == Search::pixels ? search_pixels(end)
                     : search == Search::quick  ? search_greedily<false>(end)
                                                : search_greedily<true>(end);
  stop = stop >= searchable ? data_.size() : stop;
  sequences_.at(count_++) = {static_cast<std::uint32_t>(stop - position_)};
  position_ = stop;
  return std::span(sequences_).first(count_);
}

std::size_t MatchFinder::search_pixels(std::size_t end) {
  const std::uint8_t* const data = data_.data();
  std::uint16_t* const latest = latest_.data();
  const std::size_t pixel = pixel_size_;
  const auto beyond_pair = static_cast<unsigned>(64 - 16 * pixel);
  const unsigned shift = hash_shift_;
  Sequence* next = sequences_.data();
  std::size_t covered = position_;
  std::size_t at = position_;
  while (at < end) {
    at += at % row_size_ == 0 ? 1U : 0U;
    const std::size_t row_end = std::min(end, at - at % row_size_ + row_size_);
    for (; at < row_end; at += pixel) {
      const std::uint64_t word = word_at(data + at);
      const std::size_t distance = replace_latest(latest[hash_of(word, beyond_pair, shift)], at);
      const bool is_same = (word ^ word_at(data + at - distance)) << beyond_pair == 0;
      const std::size_t is_taken = std::size_t{is_same} & std::size_t{distance - 1 < kMaxWindow} &
                                   std::size_t{at >= covered};
      // The sequence is always written, and is kept by stepping past it.
      *next = {static_cast<std::uint32_t>(at - covered), static_cast<std::uint16_t>(2 * pixel),
               static_cast<std::uint16_t>(distance)};
      next += is_taken;
      covered += (at + 2 * pixel - covered) & (0 - is_taken);
    }
  }
  count_ = static_cast<std::size_t>(next - sequences_.data());
  position_ = covered;
  return std::max(at, covered);
}

[[gnu::always_inline]] inline void MatchFinder::take_match(std::size_t at, std::size_t end,
                                                           std::size_t distance) {
  const std::uint8_t* const data = data_.data();
  std::size_t covered = position_;
  while (at > covered && at > distance && data[at - 1] == data[at - 1 - distance]) {
    --at;
  }
  do {
    const std::size_t length = std::min<std::size_t>(end - at, kMaxMatchLength);
    sequences_[count_++] = {static_cast<std::uint32_t>(at - covered),
                            static_cast<std::uint16_t>(length),
                            static_cast<std::uint16_t>(distance)};
    covered = at += length;
  } while (end - at >= CodeEntry::kShortestMatch);
  position_ = covered;
}

template <bool IsSparse>
std::size_t MatchFinder::search_greedily(std::size_t end) {
  const std::uint8_t* const data = data_.data();
  const std::size_t size = end + kWord;
  std::uint16_t* const latest = latest_.data();
  const unsigned unhashed_bits = IsSparse ? 0 : unhashed_bits_;
  const unsigned shift = hash_shift_;
  std::size_t at = position_;
  while (at < end) {
    const std::uint64_t word = word_at(data + at);
    const std::size_t distance = replace_latest(latest[hash_of(word, unhashed_bits, shift)], at);
    const std::uint64_t difference = word ^ word_at(data + at - distance);
    std::size_t length = 0;
    if (difference << unhashed_bits == 0 && distance - 1 < kMaxWindow) {
      length = difference != 0
                   ? static_cast<std::size_t>(std::countr_zero(difference)) / 8
                   : kWord + common_length(data + at + kWord, data + at + kWord - distance,
                                           size - at - kWord);
    }
    if (length < (IsSparse ? kSparseLength : 1)) {
      // The longer no match has come, the less likely one is.
      at += std::min(1 + ((at - position_) >> (IsSparse ? 1 : 5)), kLongestStep);
      continue;
    }
    take_match(at, at + length, distance);
    at = position_;
    if (at >= end || count_ >= kBlockSequences) {
      break;
    }
    for (std::size_t place = at - std::min(at, kTail); place < at; ++place) {
      latest[hash_of(word_at(data + place), unhashed_bits, shift)] =
          static_cast<std::uint16_t>(place);
    }
  }
  return at;
}

inline std::size_t MatchFinder::chain(std::size_t at) {
  const std::size_t hash = hash_of(word_at(data_.data() + at), unhashed_bits_, hash_shift_);
  const std::size_t back = replace_latest(latest_.data()[hash], at);
  const std::size_t distance = back == 0 ? kMaxWindow : back;
  earlier_.data()[at % kMaxWindow] = static_cast<std::uint16_t>(distance);
  chained_ = at + 1;
  return distance;
}

inline MatchFinder::Found MatchFinder::best_match_at(std::size_t at, std::size_t to_beat) {
  while (chained_ < at) {
    chain(chained_);
  }
  const std::uint8_t* const here = data_.data() + at;
  const std::size_t most = std::min<std::size_t>(data_.size() - at, kMaxMatchLength + kWord);
  Found best{.length = std::min(to_beat, most - 1)};
  std::size_t distance = chain(at);
  for (unsigned left = kCandidates;
       left > 0 && distance < std::min<std::size_t>(kMaxWindow, at + 1); --left) {
    const std::uint8_t* const there = here - distance;
    if (there[best.length] == here[best.length]) {
      const std::size_t length =
          std::min<std::size_t>(common_length(here, there, most), kMaxMatchLength);
      const auto gain = static_cast<std::int64_t>(length * literal_price_) - kMatchPrice -
                        kBit * static_cast<std::int64_t>(std::bit_width(distance));
      if (gain > best.gain && length >= CodeEntry::kShortestMatch) {
        best = {length, distance, gain};
        if (length + kWord >= most) {
          break;
        }
      }
    }
    distance += earlier_.data()[(at - distance) % kMaxWindow];
  }
  return best;
}

std::size_t MatchFinder::search_thoroughly(std::size_t end) {
  earlier_.resize(kMaxWindow);
  std::size_t at = std::max(position_, chained_);
  while (at < end && count_ < kBlockSequences) {
    Found match = best_match_at(at, 0);
    for (; match.distance > 0 && match.length < kGoodLength && at + 1 < end; ++at) {
      const Found later = best_match_at(at + 1, match.length);
      if (later.gain <= match.gain) {
        break;
      }
      match = later;
    }
    if (match.distance > 0) {
      take_match(at, at + match.length, match.distance);
    }
    at = std::max(position_, chained_);
  }
  return at;
}

}  // namespace pngvet
