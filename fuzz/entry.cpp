// The entry point of both engines, compiled once for each target.

#include <cstdio>
#include <cstdlib>

#include "targets/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    pngvet::fuzz::PNGVET_FUZZ_TARGET({data, size});
  } catch (const std::exception& error) {
    static_cast<void>(std::fprintf(stderr, "VIOLATION: %s\n", error.what()));
    std::abort();
  }
  return 0;
}
