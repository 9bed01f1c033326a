#include "embedded/triggers.hpp"

namespace pngvet {

std::size_t find_trigger(Bytes bytes, std::size_t from, std::size_t end) {
  for (; from < end && from + kTriggerSize <= bytes.size(); ++from) {
    const unsigned groups = kTriggerGroups[0].of(bytes[from]);
    if (groups != 0 && (groups & kTriggerGroups[1].of(bytes[from + 1]) &
                        kTriggerGroups[2].of(bytes[from + 2])) != 0) {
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
