#include "inflate/fast_loop.hpp"

#include "inflate/fast_loop_body.hpp"
#include "inflate/match_copy.hpp"

namespace pngvet {

void run_portable_fast_loop(InflateCursor& cursor) {
  FastLoopBody<PortableCopy>(cursor).run(cursor);
}

FastLoop best_fast_loop() {
  return run_portable_fast_loop;
}

}  // namespace pngvet
