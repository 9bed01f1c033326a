#include "checksums/checksums.hpp"

#include <libdeflate.h>

namespace pngvet {

// Given a null pointer, libdeflate would start afresh.

std::uint32_t crc_of(Bytes bytes, std::uint32_t before) {
#ifdef PNGVET_HAS_AVX2_CODE
  if (bytes.size() >= 512 && can_run_avx512_code()) {
    return crc_of_avx512(bytes, before);
  }
#endif
  return bytes.empty() ? before : libdeflate_crc32(before, bytes.data(), bytes.size());
}

std::uint32_t adler_of(Bytes bytes, std::uint32_t before) {
#ifdef PNGVET_HAS_AVX2_CODE
  if (bytes.size() >= 32 && can_run_avx512_code()) {
    return adler_of_avx512(bytes, before);
  }
#endif
  return bytes.empty() ? before : libdeflate_adler32(before, bytes.data(), bytes.size());
}

}  // namespace pngvet
