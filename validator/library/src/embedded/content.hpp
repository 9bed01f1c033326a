#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "rules/registry.hpp"

namespace pngvet {

/// How far a recogniser can see from the first byte of what it recognises.
inline constexpr std::size_t kLookahead = 256;

/// Why content may be no more than pixels, if it lies in image data. Pixels that are stored with
/// neither filter nor compression are far from random, so the odds below do not hold for them.
enum class Excuse : std::uint8_t {
  none,
  php_error,        ///< It is harmless if PHP finds a syntax error anywhere in the file.
  short_tag_error,  ///< The same, for code that only a server with short tags would see.
  smooth,           ///< Its bytes change as gently as a picture's do, and spell no word of code.
};

/// Something that another program would run or open.
struct Content {
  RuleId rule;
  std::string_view name;   ///< Reads like "a ZIP archive".
  std::size_t length = 0;  ///< Of the bytes that show it.
  Excuse excuse = Excuse::none;
};

// Each recogniser gets the lookahead, which is shorter only at the end of a stream. Its comments
// give the alarms that it raises in a terabyte (2^40 bytes) of random data.

/// `text` starts with "<".
std::optional<Content> recognise_script(std::string_view text);

/// `text` starts with the name of an attribute within an HTML tag.
std::optional<Content> recognise_scripted_attribute(std::string_view text);

/// Archives, documents and executables.
std::optional<Content> recognise_container(std::string_view text);

}  // namespace pngvet
