#pragma once

#include <cstdint>
#include <string_view>

namespace pngvet {

/// Follows the inside of HTML tags as a browser's tokenizer does, to find where attributes start.
///
/// Which "<" a browser takes for a tag depends on all the bytes before it, so every likely one is
/// followed. Their states form a set, which keeps the time linear however many are open.
class HtmlTags {
 public:
  [[nodiscard]] bool any_open() const { return states_ != 0; }

  /// Opens a tag if `text` starts like one. Its "<" must have had its step.
  void open_if_tag(std::string_view text);

  /// Returns whether the byte starts the name of an attribute.
  bool step(std::uint8_t byte);

 private:
  std::uint8_t states_ = 0;
};

}  // namespace pngvet
