#include "embedded/triggers.hpp"

#ifdef PNGVET_HAS_TABLE_LOOKUP

#include <cstring>

#ifdef __aarch64__
#include <arm_neon.h>
#else
#include <wasm_simd128.h>
#endif

namespace pngvet {
namespace {

using ByteVector [[gnu::vector_size(16)]] = std::uint8_t;

ByteVector vector_at(const std::uint8_t* bytes) {
  ByteVector vector;
  std::memcpy(&vector, bytes, sizeof vector);
  return vector;
}

#ifdef __aarch64__
ByteVector look_up_each(ByteVector table, ByteVector indices) {
  return vqtbl1q_u8(table, indices);
}

bool has_any(ByteVector vector) {
  return vmaxvq_u8(vector) != 0;
}
#else
ByteVector look_up_each(ByteVector table, ByteVector indices) {
  return reinterpret_cast<ByteVector>(
      wasm_i8x16_swizzle(reinterpret_cast<v128_t>(table), reinterpret_cast<v128_t>(indices)));
}

bool has_any(ByteVector vector) {
  return wasm_v128_any_true(reinterpret_cast<v128_t>(vector));
}
#endif

ByteVector groups_at(const std::uint8_t* bytes, const NibbleGroups& groups) {
  const ByteVector values = vector_at(bytes);
  return look_up_each(vector_at(groups.low.data()), values & 15) &
         look_up_each(vector_at(groups.high.data()), values >> 4);
}

}  // namespace

std::size_t find_trigger_by_lookup(Bytes bytes, std::size_t from, std::size_t end) {
  constexpr std::size_t kReach = sizeof(ByteVector) + kTriggerSize - 1;
  for (; from < end && from + kReach <= bytes.size(); from += sizeof(ByteVector)) {
    const std::uint8_t* at = bytes.data() + from;
    if (has_any(groups_at(at, kTriggerGroups[0]) & groups_at(at + 1, kTriggerGroups[1]) &
                groups_at(at + 2, kTriggerGroups[2]))) {
      break;
    }
  }
  return find_trigger(bytes, from, end);
}

}  // namespace pngvet

#endif
