#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <type_traits>
#include <utility>

#include "bytes/bytes.hpp"

namespace pngvet {

class Chunk;

/// Checks the part of a chunk that can be of any size, as it streams by.
class Tail {
 public:
  virtual void feed(Chunk& chunk, Bytes data) = 0;
  /// Not called if the chunk is cut short or its CRC is wrong.
  virtual void finish(Chunk& chunk) = 0;

 protected:
  ~Tail() = default;
};

/// Holds the current chunk's tail without allocating.
class TailSlot {
 public:
  // The storage is only ever used through `emplace`.
  TailSlot() {}  // NOLINT(modernize-use-equals-default)

  template <class Kind, class... Arguments>
  void emplace(Arguments&&... arguments) {
    static_assert(sizeof(Kind) <= kSize && std::is_trivially_destructible_v<Kind>);
    tail_ = new (storage_.data()) Kind(std::forward<Arguments>(arguments)...);
  }

  void clear() { tail_ = nullptr; }
  [[nodiscard]] Tail* get() const { return tail_; }

 private:
  static constexpr std::size_t kSize = 3072;

  Tail* tail_ = nullptr;
  alignas(std::max_align_t) std::array<std::byte, kSize> storage_;
};

}  // namespace pngvet
