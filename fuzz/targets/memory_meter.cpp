#include <algorithm>

#include <malloc.h>

#include "targets/targets.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl*, readability-identifier-naming)
extern "C" [[gnu::weak]] int __sanitizer_install_malloc_and_free_hooks(
    void (*on_malloc)(const volatile void*, std::size_t), void (*on_free)(const volatile void*));
extern "C" [[gnu::weak]] std::size_t __sanitizer_get_allocated_size(const volatile void* block);
// NOLINTEND(bugprone-reserved-identifier, cert-dcl*, readability-identifier-naming)

namespace pngvet::fuzz {
namespace {

thread_local std::int64_t held = 0;
thread_local std::int64_t peak = 0;

void on_malloc(const volatile void* /*block*/, std::size_t size) {
  held += static_cast<std::int64_t>(size);
  peak = std::max(peak, held);
}

void on_free(const volatile void* block) {
  held -= static_cast<std::int64_t>(__sanitizer_get_allocated_size(block));
}

/// A sanitizer's allocator tells of every block. The C library's can only be asked now and then.
void refresh() {
  static const bool is_told = __sanitizer_install_malloc_and_free_hooks != nullptr &&
                              __sanitizer_get_allocated_size != nullptr &&
                              __sanitizer_install_malloc_and_free_hooks(on_malloc, on_free) != 0;
  if (!is_told) {
    const struct mallinfo2 counts = ::mallinfo2();
    held = static_cast<std::int64_t>(counts.uordblks + counts.hblkhd);
    peak = std::max(peak, held);
  }
}

}  // namespace

MemoryMeter::MemoryMeter() {
  refresh();
  start_ = held;  // NOLINT(*-prefer-member-initializer): it is known only now.
  peak = held;
}

void MemoryMeter::require_at_most(std::size_t bytes) const {
  refresh();
  require(peak <= start_ + static_cast<std::int64_t>(bytes), "memory stays within the budget");
}

}  // namespace pngvet::fuzz
