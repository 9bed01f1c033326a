#pragma once

#include <cstdint>
#include <string_view>

#include "pngvet/policy.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// What a compressed stream holds, and so which limit its output counts against.
enum class StreamKind : std::uint8_t { image, metadata };

/// What one file has spent of the limits on inflating and on memory.
class Budget {
 public:
  Budget(const Limits& limits, Reporter& reporter) : limits_(limits), reporter_(reporter) {}

  void reset();

  /// How many more inflated bytes are allowed.
  [[nodiscard]] std::uint64_t allowance(StreamKind kind) const;
  /// Stops the check if `bytes` exceeds the allowance.
  void spend(StreamKind kind, std::uint64_t bytes, const Location& where);

  /// Takes `bytes` from the memory budget, or stops the check and returns false.
  bool reserve_memory(std::uint64_t bytes, const Location& where, std::string_view purpose);
  void release_memory(std::uint64_t bytes) { memory_used_ -= bytes; }

 private:
  Limits limits_;
  Reporter& reporter_;
  std::uint64_t image_inflated_ = 0;
  std::uint64_t metadata_inflated_ = 0;
  std::uint64_t memory_used_ = 0;
};

}  // namespace pngvet
