#pragma once

#include <cstdint>
#include <optional>

#include "bytes/gather.hpp"
#include "strings/utf8.hpp"

namespace pngvet {

/// What the rules need to know about a text of any length, read as both Latin-1 and UTF-8.
class TextScan {
 public:
  struct Hit {
    std::uint64_t position = 0;
    unsigned value = 0;
  };

  void feed(Bytes bytes);
  void finish();

  [[nodiscard]] Bytes start() const { return start_.bytes(); }
  [[nodiscard]] std::uint64_t size() const { return size_; }

  // The first of each kind.
  std::optional<Hit> nul;
  std::optional<Hit> line_feed;
  std::optional<Hit> ascii_control;   ///< Other than NUL and line feed.
  std::optional<Hit> latin1_control;  ///< A byte from 80 to 9F.
  std::optional<Hit> utf8_control;    ///< A character from U+0080 to U+009F.
  std::optional<Hit> not_ascii;
  std::optional<Hit> not_utf8;

 private:
  void scan(std::uint8_t byte);

  Gather<256> start_;
  std::uint64_t size_ = 0;
  Utf8Decoder utf8_;
  Hit character_start_;
};

}  // namespace pngvet
