#include "checksums/crc_algebra.hpp"

#include <array>

namespace pngvet {
namespace {

constexpr std::uint32_t kCrcPolynomial = 0xEDB8'8320;

constexpr std::uint32_t times_x(std::uint32_t value) {
  return value >> 1 ^ ((value & 1U) != 0 ? kCrcPolynomial : 0);
}

/// For each top byte, what undoing eight steps adds. The top byte tells which bits were shifted
/// out.
constexpr auto kRewinds = [] {
  std::array<std::uint32_t, 256> table{};
  for (std::uint32_t byte = 0; byte < table.size(); ++byte) {
    std::uint32_t later = byte;
    for (int bit = 0; bit < 8; ++bit) {
      later = times_x(later);
    }
    table.at(later >> 24) = later << 8 | byte;
  }
  return table;
}();

}  // namespace

std::uint32_t crc_multiply(std::uint32_t a, std::uint32_t b) {
  std::uint32_t product = 0;
  for (; a != 0; a <<= 1, b = times_x(b)) {
    product ^= (a & kCrcOne) != 0 ? b : 0;
  }
  return product;
}

std::uint32_t crc_advance(std::uint32_t difference, std::uint64_t count) {
  for (std::uint32_t power = kCrcOne >> 8; count > 0; count >>= 1) {
    difference = (count & 1U) != 0 ? crc_multiply(difference, power) : difference;
    power = crc_multiply(power, power);
  }
  return difference;
}

std::uint32_t crc_rewind(std::uint32_t difference) {
  return difference << 8 ^ kRewinds[difference >> 24];
}

}  // namespace pngvet
