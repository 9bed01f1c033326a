#pragma once

#include <cstdint>
#include <string_view>

#include "pngvet/policy.hpp"
#include "reporting/reporter.hpp"

namespace pngvet {

/// What a compressed stream holds, and so which limit its output counts against.
enum class StreamKind : std::uint8_t { image, metadata };

/// What one file has spent of the limits on inflating, memory and padding.
class Budget {
 public:
  /// The most NUL or white space, in all of a file, that counts as padding and not as hidden data.
  static constexpr std::uint64_t kMaxPadding = 4096;

  Budget(const Limits& limits, Reporter& reporter) : limits_(limits), reporter_(reporter) {}

  void reset();

  /// How many more inflated bytes are allowed.
  [[nodiscard]] std::uint64_t allowance(StreamKind kind) const;
  /// Stops the check if `bytes` exceeds the allowance.
  void spend(StreamKind kind, std::uint64_t bytes, const Location& where);

  /// Takes `bytes` from the memory budget, or stops the check and returns false.
  bool reserve_memory(std::uint64_t bytes, const Location& where, std::string_view purpose);
  void release_memory(std::uint64_t bytes) { memory_used_ -= bytes; }

  /// Returns false, and takes nothing, if that much padding is no longer allowed.
  bool take_padding(std::uint64_t bytes);

 private:
  Limits limits_;
  Reporter& reporter_;
  std::uint64_t image_inflated_ = 0;
  std::uint64_t metadata_inflated_ = 0;
  std::uint64_t memory_used_ = 0;
  std::uint64_t padding_ = 0;
};

}  // namespace pngvet
