#include "embedded/triggers.hpp"

namespace pngvet {

std::size_t find_trigger(Bytes bytes, std::size_t from, std::size_t end) {
  for (; from < end; ++from) {
    if (is_trigger_at(bytes, from)) {
      return from;
    }
  }
  return end;
}

TriggerSearch best_trigger_search() {
#ifdef PNGVET_HAS_AVX2_CODE
  if (can_run_avx2_code()) {
    return can_run_avx512_code() ? find_trigger_avx512 : find_trigger_avx2;
  }
#endif
#ifdef PNGVET_HAS_TABLE_LOOKUP
  return find_trigger_by_lookup;
#else
  return find_trigger;
#endif
}

}  // namespace pngvet
