#include "inflate/fast_loop.hpp"

#include "inflate/fast_loop_body.hpp"
#include "inflate/match_copy.hpp"

namespace pngvet {

[[gnu::flatten]] void run_portable_fast_loop(InflateCursor& cursor) {
  FastLoopBody<PortableCopy>(cursor).run(cursor);
}

std::span<const FastLoop> usable_fast_loops() {
#ifdef PNGVET_HAS_AVX2_CODE
  static constexpr std::array<FastLoop, 3> kLoops{run_portable_fast_loop, run_avx2_fast_loop,
                                                  run_avx512_fast_loop};
  return std::span(kLoops).first(can_run_avx512_code() ? 3 : can_run_avx2_code() ? 2 : 1);
#else
  static constexpr std::array<FastLoop, 1> kLoops{run_portable_fast_loop};
  return kLoops;
#endif
}

}  // namespace pngvet
