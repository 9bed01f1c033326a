#include <malloc.h>

#include "targets/targets.hpp"

// NOLINTNEXTLINE(bugprone-reserved-identifier, cert-dcl*, readability-identifier-naming)
extern "C" [[gnu::weak]] std::size_t __sanitizer_get_current_allocated_bytes();

namespace pngvet::fuzz {
namespace {

/// Sanitizers bring their own allocator, of which the C library's counts know nothing.
std::size_t allocated() {
  if (__sanitizer_get_current_allocated_bytes != nullptr) {
    return __sanitizer_get_current_allocated_bytes();
  }
  const struct mallinfo2 counts = ::mallinfo2();
  return counts.uordblks + counts.hblkhd;
}

}  // namespace

MemoryMeter::MemoryMeter() : start_(allocated()) {}

void MemoryMeter::require_at_most(std::size_t bytes) const {
  require(allocated() <= start_ + bytes, "memory stays within the budget");
}

}  // namespace pngvet::fuzz
