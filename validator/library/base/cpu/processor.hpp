#pragma once

// Code for particular processors is compiled in beside the portable code, and chosen at run time.

#if defined(__x86_64__) && !defined(PNGVET_PORTABLE)
#define PNGVET_HAS_AVX2_CODE 1
#define PNGVET_AVX2 [[gnu::target("avx2,bmi,bmi2")]]
#define PNGVET_AVX512 \
  [[gnu::target("avx2,bmi,bmi2,avx512bw,avx512vl,avx512vbmi,avx512vnni,vpclmulqdq")]]

namespace pngvet {

inline bool can_run_avx2_code() {
  static const bool can = [] {
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2");
  }();
  return can;
}

inline bool can_run_avx512_code() {
  static const bool can =
      can_run_avx2_code() && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi") &&
      __builtin_cpu_supports("avx512vnni") && __builtin_cpu_supports("vpclmulqdq");
  return can;
}

}  // namespace pngvet
#endif
