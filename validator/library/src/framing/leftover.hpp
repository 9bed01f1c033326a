#pragma once

#include <array>
#include <cstdint>

#include "bytes/gather.hpp"
#include "limits/budget.hpp"
#include "wrapping/image_counter.hpp"

namespace pngvet {

/// Takes in bytes that nothing accounts for, and says what they are.
class Leftover {
 public:
  void clear();
  void feed(Bytes bytes);

  /// Reports nothing if there were no bytes. `place` reads like "after IEND".
  void report(Reporter& reporter, Budget& budget, const Location& where, RuleId if_padding,
              RuleId otherwise, std::string_view place) const;

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// Whether the bytes start as a zlib stream does.
  [[nodiscard]] bool starts_stream() const;

  /// What the bytes are, if they are a file or hold an image. Otherwise it is empty.
  [[nodiscard]] Message other_file() const;

  /// Whether they hold an image or a film.
  [[nodiscard]] bool has_picture() const;

 private:
  [[nodiscard]] Message describe() const;

  std::uint64_t size_ = 0;
  Gather<1024> start_;  // From the first byte that is not padding.
  std::array<std::uint8_t, 64> end_{};
  ImageCounter images_;
};

}  // namespace pngvet
