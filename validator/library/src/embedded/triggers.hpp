#pragma once

// A trigger is three bytes with which embedded content can start. The search misses none. It lets
// through some that are not, about one position in 2,000 of random data, and the recognisers sort
// those out.
//
// The triggers form eight groups, one for each bit of a byte. For each of the three positions, two
// tables say which groups allow a byte's low half and its high half. A position is a trigger if one
// group's bit is set in all six lookups. Tables of 16 entries let a vector shuffle do each lookup.

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "bytes/bytes.hpp"
#include "cpu/processor.hpp"

namespace pngvet {

inline constexpr std::size_t kTriggerSize = 3;

/// For one byte of the three: the groups that each value of its low and of its high half allows.
struct NibbleGroups {
  std::array<std::uint8_t, 16> low{};
  std::array<std::uint8_t, 16> high{};

  [[nodiscard]] constexpr unsigned of(std::uint8_t byte) const {
    return low[byte & 15U] & high[byte >> 4];
  }
};

/// The values that the first, the second and the third byte can have.
using TriggerGroup = std::array<std::string_view, kTriggerSize>;

consteval std::array<NibbleGroups, kTriggerSize> make_trigger_groups() {
  using namespace std::string_view_literals;
  constexpr std::string_view kLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  // With the letters' low halves, these cover digits, punctuation and white space too.
  constexpr std::string_view kText = "\t 0ABCDEFGHIJKLMNOPQRSTUVWXYZap";
  // These have every low half and every high half.
  constexpr std::string_view kAny =
      "\x00\x11\x22\x33\x44\x55\x66\x77\x88\x99\xAA\xBB\xCC\xDD\xEE\xFF"sv;
  // Two magic numbers can share a group, at the price of letting their mixtures through.
  constexpr std::array<TriggerGroup, 8> kGroups{{
      {"<", kLetters, kText},        // An HTML tag.
      {"<", "?%!", kAny},            // PHP, a template, or a server-side include.
      {"P", "KE", "\0\1\3"sv},       // ZIP's "PK", and the "PE" of a Windows program.
      {"7R", "za", "\xBCr"},         // 7-Zip's "7z", and "Rar".
      {"%/", "PR", "Do"},            // "%PDF", and a PDF's "/Root".
      {"\x7F_", "E_", "LH"},         // ELF, and the "__HALT" of a PHP archive.
      {".u", "ps", "ht"},            // ".phar", and tar's "ustar".
      {"\xCE\xCF", "\xFA", "\xED"},  // Mach-O.
  }};
  std::array<NibbleGroups, kTriggerSize> groups{};
  for (std::size_t group = 0; group < kGroups.size(); ++group) {
    for (std::size_t position = 0; position < kTriggerSize; ++position) {
      for (const char c : kGroups[group][position]) {
        const auto byte = static_cast<std::uint8_t>(c);
        groups[position].low[byte & 15U] |= static_cast<std::uint8_t>(1U << group);
        groups[position].high[byte >> 4] |= static_cast<std::uint8_t>(1U << group);
      }
    }
  }
  return groups;
}

inline constexpr std::array<NibbleGroups, kTriggerSize> kTriggerGroups = make_trigger_groups();

inline bool is_trigger_at(Bytes bytes, std::size_t at) {
  if (at + kTriggerSize > bytes.size()) {
    return false;
  }
  const unsigned groups = kTriggerGroups[0].of(bytes[at]);
  return groups != 0 &&
         (groups & kTriggerGroups[1].of(bytes[at + 1]) & kTriggerGroups[2].of(bytes[at + 2])) != 0;
}

/// The first position from `from` and below `end` where a trigger starts, or else `end`. `bytes`
/// may go on beyond `end`.
using TriggerSearch = std::size_t (*)(Bytes bytes, std::size_t from, std::size_t end);

std::size_t find_trigger(Bytes bytes, std::size_t from, std::size_t end);

#ifdef PNGVET_HAS_AVX2_CODE
PNGVET_AVX2 std::size_t find_trigger_avx2(Bytes bytes, std::size_t from, std::size_t end);
PNGVET_AVX512 std::size_t find_trigger_avx512(Bytes bytes, std::size_t from, std::size_t end);
#endif

#if !defined(PNGVET_PORTABLE) && (defined(__aarch64__) || defined(__wasm_simd128__))
#define PNGVET_HAS_TABLE_LOOKUP 1
/// With the vectors of NEON or of WebAssembly.
std::size_t find_trigger_by_lookup(Bytes bytes, std::size_t from, std::size_t end);
#endif

TriggerSearch best_trigger_search();

}  // namespace pngvet
