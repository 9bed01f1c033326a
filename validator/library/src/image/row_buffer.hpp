#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "limits/budget.hpp"

namespace pngvet {

/// One row of pixels. A row that outgrows the fixed part takes memory from the budget, in
/// steps that depend only on how many bytes have arrived.
class RowBuffer {
 public:
  // The fixed part is written before it is read.
  RowBuffer() {}  // NOLINT(modernize-use-equals-default)

  /// For a new file, whose budget starts afresh.
  void release();

  void clear() { size_ = 0; }

  /// `row_size` is what the row will grow to. Returns false if the budget ended the check.
  bool append(Bytes bytes, std::uint64_t row_size, Budget& budget, const Location& where);

  std::span<std::uint8_t> bytes() { return storage().first(size_); }

 private:
  std::span<std::uint8_t> storage() {
    return grown_.empty() ? std::span<std::uint8_t>(fixed_) : std::span<std::uint8_t>(grown_);
  }

  std::size_t size_ = 0;
  std::vector<std::uint8_t> grown_;
  std::array<std::uint8_t, 4096> fixed_;
};

}  // namespace pngvet
