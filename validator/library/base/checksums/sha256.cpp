#include "checksums/sha256.hpp"

#include <bit>
#include <cmath>

#include <fmt/format.h>

#include "bytes/byte_reader.hpp"

namespace pngvet {
namespace {

/// The standard's constants are the first 32 bits of the fractions of the first primes' roots.
template <std::size_t Count>
std::array<std::uint32_t, Count> fractions_of_roots(double (*root)(double)) {
  std::array<std::uint32_t, Count> fractions{};
  std::size_t count = 0;
  for (unsigned number = 2; count < Count; ++number) {
    unsigned divisor = 2;
    while (number % divisor != 0) {
      ++divisor;
    }
    if (divisor == number) {
      fractions.at(count++) =
          static_cast<std::uint32_t>(static_cast<std::uint64_t>(std::ldexp(root(number), 32)));
    }
  }
  return fractions;
}

}  // namespace

Sha256::Sha256() : state_(fractions_of_roots<8>([](double number) { return std::sqrt(number); })) {}

void Sha256::feed(Bytes bytes) {
  size_ += bytes.size();
  while (const std::optional<Bytes> block = block_.record(bytes)) {
    mix(*block);
  }
}

std::string Sha256::finish() {
  std::array<std::uint8_t, 72> padding{0x80};
  const std::size_t size = 9 + (119 - size_ % 64) % 64;
  for (std::size_t byte = 0; byte < 8; ++byte) {
    padding.at(size - 1 - byte) = static_cast<std::uint8_t>(8 * size_ >> 8 * byte);
  }
  feed(Bytes(padding).first(size));
  std::string text;
  for (const std::uint32_t word : state_) {
    text += fmt::format("{:08x}", word);
  }
  return text;
}

void Sha256::mix(Bytes block) {
  using std::rotr;
  static const auto constants =
      fractions_of_roots<64>([](double number) { return std::cbrt(number); });
  std::array<std::uint32_t, 64> words{};
  ByteReader reader(block);
  std::array<std::uint32_t, 8> working = state_;
  for (std::size_t round = 0; round < words.size(); ++round) {
    if (round < 16) {
      words[round] = reader.u32();
    } else {
      const std::uint32_t older = words[round - 15];
      const std::uint32_t newer = words[round - 2];
      words[round] = words[round - 16] + (rotr(older, 7) ^ rotr(older, 18) ^ older >> 3) +
                     words[round - 7] + (rotr(newer, 17) ^ rotr(newer, 19) ^ newer >> 10);
    }
    const auto [a, b, c, d, e, f, g, h] = working;
    const std::uint32_t first = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) +
                                ((e & f) ^ (~e & g)) + constants[round] + words[round];
    const std::uint32_t second =
        (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    working = {first + second, a, b, c, d + first, e, f, g};
  }
  std::ranges::transform(state_, working, state_.begin(), std::plus{});
}

}  // namespace pngvet
