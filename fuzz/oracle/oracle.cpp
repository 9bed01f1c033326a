#include "pngvet/oracle.h"

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include <fmt/format.h>

#include "generator/drawn_case.hpp"

namespace {

bool is_right(const corpus::Pixels& expected, std::size_t at, unsigned found) {
  const unsigned wanted = expected.rgba[at];
  return expected.max == 255 ? found == wanted
                             : found == wanted >> 8 || found == (wanted + 128) / 257;
}

[[noreturn]] void report(const corpus::Case& test, std::string_view fault,
                         std::string_view detail) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here sets a variable.
  if (const char* prefix = std::getenv("PNGVET_ORACLE_OUT")) {
    std::ofstream(std::string(prefix) + ".png", std::ios::binary) << test.bytes;
    std::ofstream(std::string(prefix) + ".pam", std::ios::binary) << corpus::pam_of(*test.still);
  }
  fmt::print(stderr, "VIOLATION: {}\n{}{}\n", fault, test.description, detail);
  std::abort();
}

}  // namespace

void pngvet_oracle_try(const uint8_t* recipe, size_t size, pngvet_decoder decode) {
  const corpus::Case test =
      corpus::drawn_case(corpus::choices_from_bytes({reinterpret_cast<const char*>(recipe), size}));
  const corpus::Pixels& expected = *test.still;
  // In a block of its own size, a read beyond the file is one that a sanitizer sees.
  const std::vector<std::uint8_t> png(test.bytes.begin(), test.bytes.end());
  std::vector<std::uint8_t> rgba(expected.rgba.size());
  if (decode(png.data(), png.size(), expected.width, expected.height, rgba.data()) != 0) {
    report(test, "the decoder refused a valid file", "");
  }
  for (std::size_t at = 0; at < rgba.size(); ++at) {
    const bool is_invisible = at % 4 < 3 && rgba[at | 3U] == 0;
    if (!is_invisible && !is_right(expected, at, rgba[at])) {
      report(test, "the decoder gave wrong pixels",
             fmt::format(": sample {} of ({}, {}) is {} of 255, not {} of {}", at % 4,
                         at / 4 % expected.width, at / 4 / expected.width, rgba[at],
                         expected.rgba[at], expected.max));
    }
  }
}
