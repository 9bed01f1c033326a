#include "image/row_buffer.hpp"

#include <algorithm>

namespace pngvet {

void RowBuffer::release() {
  size_ = 0;
  grown_ = std::vector<std::uint8_t>();
}

bool RowBuffer::append(Bytes bytes, std::uint64_t row_size, Budget& budget, const Location& where) {
  while (size_ + bytes.size() > storage().size()) {
    const std::uint64_t capacity = std::min<std::uint64_t>(2 * storage().size(), row_size);
    if (!budget.reserve_memory(capacity, where, "the rows of this image")) {
      return false;
    }
    std::vector<std::uint8_t> larger(as_size(capacity));
    std::ranges::copy(this->bytes(), larger.begin());
    budget.release_memory(grown_.size());
    grown_ = std::move(larger);
  }
  std::ranges::copy(bytes, storage().subspan(size_).begin());
  size_ += bytes.size();
  return true;
}

}  // namespace pngvet
