#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <type_traits>

namespace pngvet {

struct Datastream;

/// What a chunk changes for later ones, kept without allocating until its CRC has matched.
class Commit {
 public:
  // The storage is only ever used through `set`.
  Commit() {}  // NOLINT(modernize-use-equals-default)

  template <class Change>
  void set(const Change& change) {
    static_assert(sizeof(Change) <= kSize && std::is_trivially_destructible_v<Change>);
    change_ = new (storage_.data()) Change(change);
    call_ = [](const void* kept, Datastream& stream) {
      (*static_cast<const Change*>(kept))(stream);
    };
  }

  void apply(Datastream& stream) const {
    if (change_ != nullptr) {
      call_(change_, stream);
    }
  }

 private:
  static constexpr std::size_t kSize = 320;

  const void* change_ = nullptr;
  void (*call_)(const void* change, Datastream& stream) = nullptr;
  alignas(std::max_align_t) std::array<std::byte, kSize> storage_;
};

}  // namespace pngvet
