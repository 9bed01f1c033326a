#pragma once

#include <cstdint>

#include "bytes/bytes.hpp"
#include "cpu/processor.hpp"

namespace pngvet {

/// The CRC of the bytes, or of them after others whose CRC is `before`.
std::uint32_t crc_of(Bytes bytes, std::uint32_t before = 0);

/// The same for Adler-32.
std::uint32_t adler_of(Bytes bytes, std::uint32_t before = 1);

#ifdef PNGVET_HAS_AVX2_CODE
/// It takes at least 64 bytes.
PNGVET_AVX512 std::uint32_t crc_of_avx512(Bytes bytes, std::uint32_t before);
PNGVET_AVX512 std::uint32_t adler_of_avx512(Bytes bytes, std::uint32_t before);
#endif

}  // namespace pngvet
