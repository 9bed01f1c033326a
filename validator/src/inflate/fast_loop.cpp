#include "inflate/fast_loop.hpp"

#include "inflate/fast_loop_body.hpp"
#include "inflate/match_copy.hpp"

namespace pngvet {

[[gnu::flatten]] void run_portable_fast_loop(InflateCursor& cursor) {
  FastLoopBody<PortableCopy>(cursor).run(cursor);
}

FastLoop best_fast_loop() {
#ifdef PNGVET_HAS_AVX2_CODE
  if (can_run_avx2_code()) {
    return run_avx2_fast_loop;
  }
#endif
  return run_portable_fast_loop;
}

}  // namespace pngvet
